// The core's JSON requests and responses, as types. docs/api.md says what each field means.

export interface Span {
  file: string;
  line: number;
  column: number;
  from: number;
  to: number;
}

export interface DecidingSwitch {
  id: string;
  value: string;
  flip: string;
}

export interface Diagnostic {
  code: string;
  message: string;
  span?: Span;
  related?: { span?: Span; message: string }[];
  hint?: string;
  switch?: DecidingSwitch;
}

export interface Anchor {
  kind: string;
  file: string;
  line: number;
  column: number;
  nth: number;
}

export interface SourceFile {
  name: string;
  text: string;
}

export interface Syntax {
  keywords: string[];
  atoms: string[];
  lineComments: string[];
  blockComment?: { open: string; close: string };
  strings: {
    open: string;
    close: string;
    escapes?: boolean;
    multiline?: boolean;
    interpolates?: boolean;
  }[];
  nameCharacters?: string;
  /** With a name after it, this makes an edge label. */
  labelMark?: string;
  /** The keyword before a dotted name, such as `a.b` for the file `a/b`. */
  importKeyword?: string;
  endsInFullStop?: boolean;
}

export type Drawing = "objects" | "scopes";

export interface Switch {
  id: string;
  description: string;
  /** The first is the default. */
  values: string[];
}

/** What a definition's files of one kind are written in. */
export interface Notation {
  extension: string;
  name: string;
  syntax: Syntax;
}

export interface Language {
  id: string;
  name: string;
  /** Its heading in a menu. */
  group: string;
  /** It is a grammar and rules, and not C. */
  defined?: boolean;
  extension: string;
  summary: string;
  modules: boolean;
  /** Files with this extension are not modules, but terms that the program is given. */
  inputExtension?: string;
  desugars: boolean;
  /** The first is the one that the page opens on. */
  drawings: Drawing[];
  presets: { id: string; description: string; values: Record<string, string> }[];
  switches: Switch[];
  legend: { label: string; meaning: string; dynamic?: boolean }[];
  syntax: Syntax;
}

export interface Program {
  language: string;
  files: SourceFile[];
  /** The grammar and rules of a defined language. */
  definition?: SourceFile[];
  policy: string[];
  builtins: boolean;
}

export interface Status {
  state: "rejected" | "running" | "finished" | "failed";
  steps: number;
  bytes: number;
  diagnostics: Diagnostic[];
  /** From `load`: those of the language, or those that the program itself declares. */
  switches?: Switch[];
}

/** The names of the diagram's nodes and edges along a path. A diagram may lack some of them. */
export interface Route {
  nodes?: string[];
  edges?: string[];
}

export interface Onward extends Route {
  name: string;
  line: number;
  span?: Span;
  path: string[];
  node?: string;
  then?: Onward;
}

export type Fate =
  | "chosen"
  | "overridden"
  | "shadowed"
  | "excluded"
  | "ambiguous"
  | "confidential"
  | "unreachable"
  | "rejected"
  | "outside"
  | "possible";

export interface Candidate extends Onward {
  fate: Fate;
  file?: string;
  what: string;
  value?: string;
  reason: string;
  /** For a loser, the rule that it lost by. */
  rule?: string;
  /** From `whyNot`: where its route parts from the winner's. */
  parting?: string;
  breaks?: { scope?: string; edge?: string };
}

/** A stop on the candidates' routes. Each comes after its parent. */
export interface RouteStop {
  parent?: number;
  text: string;
  scope?: string;
  path: string[];
  /** Those that end here, by their places in the lookup's list. */
  candidates: number[];
}

export interface Lookup {
  name: string;
  span?: Span;
  scope: string;
  reference: string;
  headline: string;
  rule?: string;
  details?: string[];
  switch?: DecidingSwitch;
  truncated?: boolean;
  candidates: Candidate[];
  tree: RouteStop[];
  /** The name is left unbound, and that is no error. */
  status?: "outside" | "unsure";
  /** With `status`, if nothing was found: the furthest that the search went. */
  searched?: Route;
  dispatch?: Route & { text: string; scope: string; path: string[] };
}

export type Attributes = Record<string, string | number | boolean | { html: string }>;

/** A node of the diagram, or a part of a card. */
export interface Item {
  name: string;
  kind: "scope" | "declaration" | "reference" | "fold" | "card";
  label: string;
  born: number;
  died?: number;
  /** It is drawn only at the lookups of this reference. */
  onlyWith?: string;
  span?: Span;
  caption?: string;
  small?: boolean;
  builtin?: boolean;
  object?: boolean;
  ended?: number;
  scope?: string;
  what?: string;
  filter?: boolean;
  typed?: boolean;
  /** It is a node of the graph itself, in no scope, and its value is its datum. */
  datum?: boolean;
  count?: number;
}

export interface DiagramNode extends Item {
  attributes: Attributes;
  /** The node that is laid out for this one too. The two are never there at once. */
  place?: string;
  /** It is within an outline, whose title stands for its caption. */
  outlined?: boolean;
  /** How much of its width, at the right, is kept for a word. */
  tagRoom?: number;
  /** Among units, its state at its longest, for which room is kept. */
  stateRoom?: string;
}

/** A band or a row. Heights are in points, from the top of its card. */
export interface CardPart extends Item {
  card: string;
  top: number;
  height: number;
  lane: number;
  /** For a band, the step at which it becomes a part of its object. */
  linked?: number;
}

export interface DiagramEdge {
  name: string;
  tail: string;
  head: string;
  /** Between cards, the bands that it joins. */
  from?: string;
  to?: string;
  /** The scopes that it passes without a stop. */
  through?: string[];
  kind: "scope" | "declares" | "refers" | "names" | "import" | "resolved" | "pending" | "fold";
  /** It is drawn only when a step is about it. */
  quiet?: boolean;
  label?: string;
  /** Among units, the caption of the one that adds it. */
  owner?: string;
  dynamic?: boolean;
  /** It goes against the flow of the others, so it is laid out from its head to its tail. */
  runsBack?: boolean;
  born: number;
  died?: number;
  attributes: Attributes;
}

/** One with a label is an outline round the circles of an object, or the box of a unit. */
export interface Subgraph {
  name: string;
  label?: string;
  unit?: number;
  graphAttributes: Attributes;
  /** With those of its own subgraphs. */
  nodes: { name: string }[];
  subgraphs?: Subgraph[];
}

export interface Diagram {
  graphAttributes: Attributes;
  nodeAttributes: Attributes;
  edgeAttributes: Attributes;
  nodes: DiagramNode[];
  edges: DiagramEdge[];
  subgraphs: Subgraph[];
  /** Only in the Objects drawing. */
  parts?: CardPart[];
  abridged?: boolean;
}

export interface Frame {
  title: string;
  scope?: string;
  span?: Span;
  step?: number;
  /** How many more variables it has. */
  unlisted?: number;
  variables?: { name: string; value?: string; node?: string }[];
}

/** A rule, and the part of the input to which it is applied. */
export interface Spots {
  ruleSpan?: Span;
  /** If the rule is in NaBL or TS, the part of its translation that is applied. */
  translatedSpan?: Span;
  termSpan?: Span;
}

/** Rules in NaBL and TS, as Statix-core. */
export interface Translation extends SourceFile {
  /** What each line came from. A helper of the translation's own has no origin. */
  lines: { origin?: Span }[];
}

export type Standing = "failed" | "waiting" | "ready" | "solved";

export interface Constraint extends Spots {
  id: number;
  state: Standing;
  text: string;
  /** A sentence on what it waits for, or why it failed. */
  note?: string;
  /** A few words for the edge or the variable that it waits for. */
  waitsFor?: string;
  /** The step from which it has had its state. */
  since: number;
  /** The step is about it. */
  current?: boolean;
  /** The constraint that could add the edge or bind the variable. */
  provider?: number;
  /** The promised edge, and the node that stands for its unknown end. */
  awaits?: { node: string; edge: string };
}

export interface Constraints {
  counts: Record<Standing, number>;
  /** Of each state, only so many. */
  shown: Constraint[];
  /** Each waits for the next, and in a cycle the last for the first. */
  stuck?: { chain: number[]; cycle: boolean };
}

/** `context ⊢ term -arrow→ result` */
export interface DerivationRow extends Spots {
  depth: number;
  context: string;
  term: string;
  arrow: string;
  /** Absent while it is under way. */
  result?: string;
  rule?: string;
  /** At which it began. */
  step: number;
  /** How many reductions below it have no row. */
  folded: number;
  current?: boolean;
}

export interface Store {
  label: string;
  /** If it is not a map. */
  value?: string;
  entries: { key: string; value: string; changed?: boolean }[];
  unlisted: number;
}

export interface Derivation {
  /** The run's first step. Those before it are the check's. */
  begins: number;
  /** How many reductions began before the first row's. */
  unlisted: number;
  rows: DerivationRow[];
  stores: Store[];
}

export interface ScopeState {
  state: "open" | "sharing" | "closing" | "closed";
  owner: number;
  sharedWith: number[];
  /** By label, the units that hold it open. */
  open: Record<string, number[]>;
  brief: string;
  text: string;
}

/** An edge of the wait-for graph. Its text goes on from "`caption` waits". */
export interface UnitWait {
  kind: "answer" | "closing" | "value";
  unit: number;
  caption: string;
  other: number;
  scope?: string;
  text: string;
}

export interface Units {
  count: number;
  /** The unit whose step this is, and its caption. */
  working?: number;
  caption?: string;
  /** By node. */
  states: Record<string, ScopeState>;
  deadlock?: UnitWait[];
  deadlockLength?: number;
}

export type Activity = "idle" | "ready" | "waits" | "delayed" | "works";

export interface Lane {
  caption: string;
  parent?: number;
  span?: Span;
  born: number;
  stretches: { does: Activity; from: number; until: number }[];
}

export interface UnitNow {
  does: Activity;
  /** The step at which it next takes over. */
  next: number | null;
  waits: UnitWait[];
  unlisted?: number;
}

export interface StepSummary extends Spots {
  step: number;
  kind: string;
  depth: number;
  title: string;
  text: string;
  span?: Span;
  /** Where a solver's step is in the specification. */
  ruleSpan?: Span;
}

export interface View extends StepSummary {
  steps: number;
  anchor: Anchor;
  rule?: string;
  switch?: DecidingSwitch;
  lookup?: Lookup;
  diagnostic?: Diagnostic;
  next?: string;
  stack: Frame[];
  output: string;
  outputDropped?: number;
  window: { key: string; from: number; to: number };
  diagram?: Diagram;
  values: Record<string, string>;
  focus: string[];
  /** The labels to which the program itself gives a meaning. */
  legend?: Language["legend"];
  constraints?: Constraints;
  derivation?: Derivation;
  /** The routes of waiting queries, each from its reference to the end of a promised edge. */
  waiting?: Route[];
  /** Only if the run has several. */
  units?: Units;
}

export interface Size {
  width: number;
  height: number;
}

export interface ViewOptions {
  drawing?: Drawing;
  /** In the diagram's points. */
  room?: Size;
  showAll: boolean;
  pinned: string[];
  opened: string[];
}

export interface Hop extends Route {
  depth: number;
  action: "start" | "follow" | "found" | "rename" | "blocked" | "back";
  text: string;
  scope?: string;
  label?: string;
  hidden?: boolean;
  node?: string;
}

export interface Mark {
  step: number;
  kind: "object" | "contested" | "output" | "error";
}

export interface Breakpoint {
  file: string;
  line: number;
}

export type Sought = Mark["kind"] | "opening" | "lookup" | "over" | "out" | "breakpoint";

export interface NameAt {
  name: string;
  span: Span;
  role: "reference" | "declaration";
  declarations: { span?: Span; what: string }[];
  uses: { span: Span; step?: number }[];
  count: number;
  first?: number;
  previous?: number;
  next?: number;
  hover?: { step: number; headline: string; path?: string[] };
}

export interface Completion {
  name: string;
  insert: string;
  what: string;
  builtin?: boolean;
}

/** A name or a construct, with a hole for each part that is still to be written. */
export interface Proposal {
  label: string;
  what: string;
  name?: string;
  declaration?: string;
  builtin?: boolean;
  unchecked?: boolean;
  pieces: ({ text: string } | { hole: string })[];
}

/** A program's term as ATerm text. */
export interface TermText {
  text: string;
  /** The subterms in preorder: where each is in `text`, and where in the program. */
  parts: { from: number; to: number; span?: Span }[];
  truncated?: boolean;
}

/** What a refactoring does to one file. `name` is what the file is called afterwards. */
export interface Change {
  file: string;
  name: string;
  text: string;
  edits: { span: Span; text: string }[];
}

/** A reference that the changes would give another meaning, at the `nth` of its lookups. */
export interface Capture {
  span: Span;
  nth: number;
  changes: Change[];
  /** In the changed text: the reference, and any declarations that it meant and would mean. */
  afterwards: Span[];
}

interface Refactored {
  diagnostics: Diagnostic[];
  changes?: Change[];
  capture?: Capture;
}

interface Place {
  file: string;
  offset: number;
}

type Call<Takes, Gives> = { takes: Takes; gives: Gives };
type Nothing = Record<string, never>;

export interface Requests {
  languages: Call<Nothing, { version: string; languages: Language[]; notations: Notation[] }>;
  define: Call<
    { language: string; definition: SourceFile[] },
    { diagnostics: Diagnostic[]; language?: Language; translation?: Translation }
  >;
  coq: Call<
    { language: string; definition: SourceFile[] },
    { diagnostics: Diagnostic[]; text?: string; omissions?: string[] }
  >;
  decode: Call<{ base64: string; name: string }, { text?: string; diagnostics?: Diagnostic[] }>;
  load: Call<Program, Status>;
  check: Call<Program, { diagnostics: Diagnostic[] }>;
  rename: Call<Program & Place & { to: string }, Refactored>;
  extract: Call<Program & Place & { end: number; to: string }, Refactored>;
  explain: Call<Place & { nth: number }, { lookup?: Lookup & { step: number }; count?: number }>;
  run: Call<{ fuel: number }, Status>;
  source: Call<{ file: string }, { text: string }>;
  desugar: Call<Nothing, { text: string }>;
  term: Call<{ file?: string }, TermText>;
  format: Call<{ file?: string }, { text?: string; diagnostics?: Diagnostic[] }>;
  propose: Call<Program & { offset: number }, { proposals: Proposal[]; notes: string[] }>;
  view: Call<ViewOptions & { step: number; have?: string }, View>;
  figure: Call<ViewOptions & { step: number }, { diagram: Diagram }>;
  search: Call<{ step: number; drawing?: Drawing }, { hops: Hop[]; truncated?: boolean }>;
  whyNot: Call<
    { step: number; drawing?: Drawing; declaration?: string } & Partial<Place>,
    { declarations: Candidate[]; truncated?: boolean }
  >;
  /** The files, in their order, that are enough for this lookup to come out as it does. */
  needs: Call<{ step: number }, { files: string[] }>;
  steps: Call<{ from: number; count: number }, { steps: StepSummary[] }>;
  find: Call<
    { from: number; what: Sought; backward?: boolean; breakpoints?: Breakpoint[]; file?: string },
    { step: number | null }
  >;
  lanes: Call<{ cells: number }, { lanes: Lane[]; count?: number; stride?: number }>;
  waits: Call<{ step: number }, { units: UnitNow[] }>;
  marks: Call<{ buckets: number }, { marks: Mark[] }>;
  locate: Call<{ anchor: Anchor }, { step: number | null; exact?: boolean }>;
  fingerprints: Call<{ from: number; count: number }, { fingerprints: number[] }>;
  symbol: Call<Place & { step: number }, { symbol: NameAt | null }>;
  complete: Call<Place & { step: number }, { names: Completion[]; truncated?: boolean }>;
}

export type Op = keyof Requests;
export type Takes<O extends Op> = Requests[O]["takes"];
export type Gives<O extends Op> = Requests[O]["gives"];
