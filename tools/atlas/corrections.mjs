// The faults of the source that no rule finds. They were found by reading the largest towns of the largest
// countries, and are model-written.

/** Round figures for places to which the source gives the people of a whole district, or of another place. */
export const POPULATIONS = {
  AO: { "N’dalatando": 160_000 },
  BD: { Natore: 80_000, Shibganj: 40_000 },
  CN: { Nanchong: 1_200_000 },
  DZ: { Boumerdas: 40_000, Tébessa: 195_000 },
  GB: { Sunderland: 175_000 },
  GH: { Japekrom: 0 },
  IR: { Kahrīz: 0, "Pasragad Branch": 0 },
  JP: { Minato: 0 },
  MA: { "Al Hoceïma": 56_000 },
  MM: { "Kyain Seikgyi Township": 0 },
  MY: { "Kota Bharu": 490_000 },
  PH: { Budta: 0, Malingao: 0 },
  PK: { Battagram: 20_000, Kotli: 50_000, Muzaffarābād: 150_000 },
  SD: { Singa: 50_000 },
};

/** Cities whose figure holds all places within so many km, though the source does not mark those as its districts. */
export const WHOLE_AREAS = {
  AR: { "Buenos Aires": 45 },
  GB: { London: 21 },
  HK: { "Hong Kong": 45 },
  MX: { "Mexico City": 15 },
  PL: { Warsaw: 13 },
  TR: { Ankara: 20, Antalya: 10, Istanbul: 45, İzmir: 15 },
};
