//! Every weight and threshold of the inference. A reading's evidence is a sum of points.

// Headers

/// For a header that is a role's name, that has it among other words, or that is a mere letter for it.
pub const NAMED: f64 = 3.0;
pub const PARTLY_NAMED: f64 = 2.0;
pub const LETTER: f64 = 1.0;
/// Taken off for each word that comes before a header's in its role's list, so that the surer word wins a tie.
pub const WORD_RANK: f64 = 1e-3;
/// Above these a header is among the first two, or three, words of its role. It is then taken at its word, and a
/// bad cell is reported.
pub const OWN_NAME: f64 = NAMED - 1.5 * WORD_RANK;
pub const OWN_NAME_OF_ID: f64 = NAMED - 2.5 * WORD_RANK;
/// For a column that the user names, and for one with the name of a field of the native format.
pub const ASKED: f64 = 4.0;
pub const FIELD: f64 = 2.0;
/// The share of its header's points that a column adds in these roles, which many kinds of table have.
pub const NAME_SHARE: f64 = 0.5;
pub const POPULATION_SHARE: f64 = 0.5;
pub const COST_SHARE: f64 = 0.7;
pub const STATUS_SHARE: f64 = 0.5;

// Towns

/// For a column that names every end of the other tables' links and trips.
pub const NAMES_ALL_ENDS: f64 = 4.0;
pub const POSITION_IN_A_CELL: f64 = 5.0;
/// For two numbers side by side with no known header: finely written degrees, any fractions, or whole ones.
pub const UNNAMED_POSITION: [f64; 3] = [3.5, 2.5, 1.0];
/// In place of those of whole ones, where the other files show that they are no position.
pub const PLACED_BY_OTHERS: f64 = 1.0;
/// For just two such numbers a row, beside links that have no positions.
pub const POSITIONS_WANTED: f64 = 1.5;
/// For an id with no known header, in the first column: a count of the rows, other numbers, or text; and elsewhere.
pub const SERIAL_ID: f64 = 2.5;
pub const NUMERIC_ID: f64 = 1.0;
pub const TEXT_ID: f64 = 1.5;
pub const LATER_ID: f64 = 1.0;
pub const UNNAMED_LABEL: f64 = 0.3;
/// For a population with no known header: as the one number beside a name, and in a wider table.
pub const ONLY_NUMBER: f64 = 1.5;
pub const UNNAMED_POPULATION: f64 = 0.3;

// Ends

/// For ends with no known header, by the first one's column. Later ones need other evidence.
pub const UNNAMED_ENDS: [f64; 2] = [2.0, 0.5];
/// For headers such as `City A` and `City B`.
pub const PAIRED_HEADERS: f64 = 2.0 * PARTLY_NAMED + 0.5;
/// For two columns that have all their names in common, and for two that name only listed towns.
pub const SHARED_NAMES: f64 = 3.0;
pub const LISTED_NAMES: f64 = 5.0;
/// For two that name hardly any. Cells never count more than this against ends that their headers name.
pub const UNLISTED_NAMES: f64 = -1.0;
/// For ends that are text. Numbers could be anything.
pub const TEXT_ENDS: f64 = 0.5;
/// The share of its points that one header adds, where the other is not known.
pub const LONE_HEADER_SHARE: f64 = 0.5;
/// For a row that holds its own line or both of its ends' positions, and what its cells must then give for ends too.
pub const OWN_GEOMETRY: f64 = 7.0;
pub const MIN_ENDS_BESIDE_GEOMETRY: f64 = 1.0;

// Links

/// Pairs are links unless something speaks for trips, and the more so where they carry their ends' positions.
pub const LINKS: f64 = 0.25;
pub const DRAWN_LINKS: f64 = 3.5;
/// For a length under a header of travel cost: in time, and in any other unit.
pub const TRAVEL_TIME: f64 = PARTLY_NAMED - 0.5;
pub const TRAVEL_COST: f64 = PARTLY_NAMED + 0.5;
/// For a length that says its unit too.
pub const LENGTH_WITH_UNIT: f64 = NAMED + WORD_RANK;
/// Added for a cost that is said to be that of building.
pub const BUILDING_COST: f64 = 1.5;
/// For what stands in for a length: a graph's `weight`, a plain cost, or any numbers.
pub const WEIGHT_AS_LENGTH: f64 = 1.5;
pub const COST_AS_LENGTH: f64 = 0.5;
pub const UNNAMED_LENGTH: f64 = 0.5;

// Trips

/// For a header that counts something, and for a file that is named for trips.
pub const COUNT: f64 = 2.0;
pub const FILE_OF_TRIPS: f64 = NAMED;
/// For a bare list of journeys, in which pairs recur.
pub const JOURNEYS: f64 = 1.0;
/// For numbers of no known header beside links that have their lengths, for those of no header at all, and otherwise.
pub const NUMBERS_BESIDE_LINKS: f64 = 1.0;
pub const BARE_NUMBERS_BESIDE_LINKS: f64 = 0.0;
pub const UNNAMED_TRIPS: f64 = -1.0;
/// Where nothing else has links, lengths are theirs, and a count beside them is their traffic.
pub const TRIPS_WITH_LENGTHS: f64 = -1.5;
pub const NOTHING_TO_TRAVEL_ON: f64 = -2.5;

// Matrices

/// For the same labels along both sides; or for the right shape alone, with more if it is the same both ways, and
/// more again if it is too large to be so by chance.
pub const LABELLED_MATRIX: f64 = 12.0;
pub const SHAPED_MATRIX: f64 = 4.0;
pub const SYMMETRIC_MATRIX: f64 = 2.0;
pub const LARGE_MATRIX: f64 = 3.0;

// The verdict

/// A reading with fewer points than the first is refused, one with fewer than the second is doubted, and one with
/// the third is beyond doubt.
pub const MIN_EVIDENCE: f64 = 1.6;
pub const WEAK: f64 = 2.9;
pub const CLEAR: f64 = 2.0 * WEAK;
/// Another reading within so many points is offered.
pub const CLOSE: f64 = 1.0;

// Shares of a column's cells

/// Above which a side of a cross table is known from other files, or a column holds both ends.
pub const MAJORITY: f64 = 0.5;
/// That are filled in a full column, and that differ in a column of names.
pub const FULL: f64 = 0.9;
pub const DISTINCT_NAMES: f64 = 0.7;
/// Of a column's names that are listed as towns: below the first it names none, and above the second all.
pub const HARDLY_LISTED: f64 = 0.2;
pub const MOSTLY_LISTED: f64 = 0.8;
/// Of the names of two columns that both have, where they are surely ends.
pub const ALIKE_ENDS: f64 = 0.6;
/// Of the rows whose pairs differ, below which they are journeys.
pub const DISTINCT_PAIRS: f64 = 2.0 / 3.0;
