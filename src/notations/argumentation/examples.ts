// Small frameworks in ArgBlazer YAML, each showing another part of the format. Share links use the keys.

export interface Example {
  readonly key: string;
  readonly title: string;
  readonly yaml: string;
}

export const FIRST_EXAMPLE: Example = {
  key: "footbridge",
  title: "Footbridge: attack and defence",
  yaml: `# Edit this text, and the report follows.
exhibit: |
  A walker has reported a crack in the
  footbridge. The fair is on Saturday.

arguments:
  open:
    summary: The bridge can stay open
  crack:
    summary: A beam is cracked
  paint:
    summary: Only the paint has split
    details: Ultrasound found sound steel.

# attacker: target, or [several, targets]
attacks:
  crack: open
  paint: crack

decisions:
  Can the bridge stay open?:
    criterion: open
    semantics: grounded
`,
};

export const EXAMPLES: readonly Example[] = [
  FIRST_EXAMPLE,
  {
    key: "cold-chain",
    title: "Cold chain: steps",
    yaml: `# Walk through the steps above the graph,
# and watch the answer change.
exhibit: |
  A crate of vaccine arrived a day late.
  The facts came in over four days.

arguments:
  use:
    summary: The batch can be used
    step: 1
  warm:
    summary: The logger shows 14 °C
    step: 2
  late:
    # No step: it comes with the one above.
    summary: The ice lasts only two days
  lid:
    summary: The logger lay on the lid
    step: 3
  frozen:
    summary: The ice was still frozen
  vials:
    summary: The vials' heat marks turned
    step: 4

attacks:
  warm: use
  late: use
  lid: warm
  frozen: late
  vials: use

decisions:
  Can the batch be used?:
    criterion: use
    semantics: grounded
`,
  },
  {
    key: "night-shift",
    title: "Night shift: sets",
    yaml: `# Untick a set above the graph to see the
# case without that party's arguments.
exhibit: |
  May the warehouse robots run at night,
  with nobody on the floor?

arguments:
  run:
    summary: Run the robots unattended
  fire:
    summary: A battery fire would spread
    sets: insurer
  mist:
    summary: The chargers have sprinklers
    sets: operator
  cleaner:
    summary: Cleaners enter at night
    sets: [insurer, staff]
  gate:
    summary: An open gate stops all robots
    sets: operator
  wedge:
    summary: The gate switch is taped over
    sets: staff

attacks:
  fire: run
  cleaner: run
  mist: fire
  gate: cleaner
  wedge: gate

decisions:
  May they run unattended?:
    criterion: run
    quantifier: all
`,
  },
  {
    key: "two-gauges",
    title: "Two gauges: decisions",
    yaml: `# A standoff has several extensions, so
# "some" and "all" answer differently.
exhibit: |
  One gauge says that the tank is full,
  the other that it is half empty.

arguments:
  full:
    summary: The float gauge is right
  half:
    summary: The radar gauge is right
  fill:
    summary: Go on filling
  trust:
    summary: Both gauges work

attacks:
  full: [half, fill, trust]
  half: [full, trust]

decisions:
  Could filling be right?:
    criterion: fill
    quantifier: some
  Is filling surely right?:
    criterion: fill
    quantifier: all
  Must a gauge be mended?:
    criterion: trust
    quantifier: none
    semantics: stable
`,
  },
  {
    key: "three-audits",
    title: "Three audits: anchors, odd cycle",
    yaml: `# Anchors choose the top and bottom rows:
# try "From bottom". The circle of three
# leaves no stable extension.
exhibit: |
  Three laboratories each found fault
  with the next one's method.

arguments:
  north:
    summary: North measured too much lead
    details:
      rule: The limit is 10 µg/l
      evidence: 13 µg/l in two samples
  east:
    summary: North's bottles were dirty
  west:
    summary: East's blanks were stale
    anchor: bottom
  drink:
    summary: The well is fit to drink
    anchor: top

# Attacks can also be pairs.
attacks:
  - [north, drink]
  - [east, north]
  - [west, east]
  - [north, west]

decisions:
  Is the well fit to drink?:
    criterion: drink
`,
  },
];
