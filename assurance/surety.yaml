strict: true
# Each sub-claim is needed, so one failed test takes its promise to 0. A mean would hide it.
combine: product
allowed_folders: [../src, ../tests, ../build]
minimum:
  OPENS-FORMATS: 0.75
  PROMISE-BYTES: 0.55
  PROMISE-DOUBT: 0.44
  PROMISE-REVIEW: 0.4
  PROMISE-WRITES: 0.47
