// Debian ships these libraries without their types.
declare module "three/*";
declare module "chart.js";

// The data that the program writes into a page: view/view_data.cpp, output/sketch_text.cpp and report/chart.cpp.

type Triple = number[];
/** Where an array's base64 starts and ends in the element #view-arrays. */
type Span = [number, number];

/** How to draw one shape of cell: the weights of its nodes at each point of a lattice, and the simplices between those. */
interface Form { weights: number[][]; simplices: number[][] }
interface Block { form: number; nodes: Span; groups: Span }

interface Mesh {
  detail: "whole" | "corners" | "merged";
  spacing: number;
  keeps_layers: boolean;
  cell_count: number;
  dimension: number;
  origin: Triple;
  points: Span;
  cells: Block[];
  faces: Block[];
  outline: Block[];
}

interface Field {
  name: string;
  /** The vector or tensor that it belongs to. */
  of?: string;
  least: number;
  greatest: number;
  /** Absent if it has one value everywhere. */
  packed?: { first: number; step: number; levels: Span };
}

type PartKind = "solid" | "plates" | "bars" | "interfaces";
interface Part { kind: PartKind; mesh: number; names: string[]; fields: Field[] }
interface Frame { label: string; stage: string; is_initial: boolean; load_factor: number; parts: Part[] }

/** A position, a normal and a vector. */
type Glyph = [Triple, Triple, Triple];
interface StoredMarking { symbol: string; label: string; glyph_set: number }
interface Marking extends StoredMarking { glyphs: Glyph[] }
interface StageSketch { name: string; notes: string[]; acceleration: Triple; markings: StoredMarking[] }
interface Sketch { is_axisymmetric: boolean; materials: string[]; glyph_sets: Glyph[][]; stages: StageSketch[] }

interface ViewData {
  dimension: number;
  up: number;
  least: Triple;
  greatest: Triple;
  forms: Form[];
  meshes: Mesh[];
  frames: Frame[];
  sketch: Sketch | null;
}

interface CurveData { style: string; is_second: boolean; label: string; points: (number[] | null)[] }

interface ChartData {
  x_label: string;
  y_label: string;
  has_logarithmic_x: boolean;
  /** Only of a chart whose axes have one scale. */
  centre: number[] | null;
  curves: CurveData[];
  marks: { point: number[]; text: string; is_second: boolean }[];
}

// What the modules of the page hand to each other.

/** A plane across an axis. What lies beyond it, in the sense of `sign`, is cut away. */
interface Cut { axis: number; at: number; sign: number }
/** The colours of equal bands from `low` to `high`, each as red, green and blue up to 255. */
interface Scale { low: number; high: number; colours: number[][] }
interface FieldChoice { key: string; kind: PartKind; name: string; group: string }

/** The choices of the controls. */
interface Settings {
  frame: Frame;
  /** Null for the layers. */
  choice: FieldChoice | null;
  cut: Cut | null;
  magnification: number;
  showsEdges: boolean;
  showsStructures: boolean;
  isTransparent: boolean;
}

/** A part as it is drawn. Each array is a soup: see soup.js. */
interface Figure {
  part: Part;
  /** Absent unless the chosen field is one of this part's. */
  field: Field | undefined;
  triangles: Float64Array;
  lines: Float64Array;
  outline: Float64Array;
  edges: Float64Array;
}

/** What lies under the pointer. */
interface Hit { figure: Figure; vertex: number[] }

interface Box { least: Triple; greatest: Triple }
