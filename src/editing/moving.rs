//! Moving and scaling nodes, which takes their links' polylines along.

use super::candidates::follow_geometry;
use crate::document::{Link, LinkId, Measure, NodeId, Role, Transaction};
use crate::error::Result;
use crate::network::Coordinates;
use crate::network::geometry::{Point, polyline, rounded, significant, wrapped};

/// A length this near to that of its polyline was measured along it.
const MEASURED_WITHIN: f64 = 0.03;

/// A proposed junction that is moved is the user's.
pub fn move_nodes(document: &mut Transaction, places: &[(NodeId, Point)]) -> Result<()> {
    let at_nodes = places.iter().flat_map(|&(node, _)| document.links_at(node));
    let mut curved: Vec<LinkId> = at_nodes.filter(|&link| !document.links()[link].via.is_empty()).collect();
    curved.sort_unstable();
    curved.dedup();
    let before: Vec<_> = curved.into_iter().filter_map(|link| Some((link, document.polyline(link)?))).collect();
    for &(node, place) in places {
        document.update_node(node, |node| {
            if node.role == Role::ProposedJunction && node.position() != Some(place) {
                node.role = Role::Junction;
            }
            node.set_position(place);
        });
    }
    let coordinates = document.coordinates();
    for (link, old) in before {
        let ends = document.links()[link].ends.map(|end| document.nodes()[end].position().unwrap_or_default());
        if ends != [old[0], old[old.len() - 1]] {
            document.update_link(link, |link| bend(link, &old, ends, coordinates));
        }
    }
    follow_geometry(document)
}

/// A length that was measured along the polyline, in its unit or in thousandths, follows it. Any other stays.
fn bend(link: &mut Link, old: &[Point], ends: [Point; 2], coordinates: Coordinates) {
    link.via = bent(old, ends, coordinates);
    let (from, to) = (coordinates.length(old), coordinates.length(&polyline(ends[0], &link.via, ends[1])));
    if let Some(Measure::Given(length)) = link.length
        && [from, 1000.0 * from].iter().any(|measured| (length / measured - 1.0).abs() < MEASURED_WITHIN)
        && from != to
    {
        link.length = Some(Measure::Given(significant(length * to / from, 7)));
    }
}

/// The inner points of `old` once its ends have moved to `ends`. It bends like a rubber band: a point
/// follows each end the more, the nearer to it that is along the way.
fn bent(old: &[Point], ends: [Point; 2], coordinates: Coordinates) -> Vec<Point> {
    let [first, via @ .., last] = old else { return Vec::new() };
    let shifts = [coordinates.offset(*first, ends[0]), coordinates.offset(*last, ends[1])];
    let whole = coordinates.length(old).max(f64::MIN_POSITIVE);
    // Digits beyond a millionth of the polyline would only lengthen the document.
    let grain = old.iter().map(|&at| Coordinates::Plane.distance(*first, at)).fold(0.0, f64::max).min(100.0) * 1e-6;
    let mut travelled = 0.0;
    let moved = |(before, at): (&Point, &Point)| {
        travelled += coordinates.distance(*before, *at);
        let share = travelled / whole;
        let [x, y] = [0, 1].map(|axis| at[axis] + (1.0 - share) * shifts[0][axis] + share * shifts[1][axis]);
        let is_on_globe = coordinates == Coordinates::Lonlat;
        if is_on_globe { [wrapped(x), y.clamp(-90.0, 90.0)] } else { [x, y] }.map(|axis| rounded(axis, grain))
    };
    old.iter().zip(via).map(moved).collect()
}

/// Scales all positions. Lengths that were given stay.
pub fn rescale(document: &mut Transaction, factor: f64) {
    let scaled = |point: Point| point.map(|axis| axis * factor);
    for node in document.nodes().ids().collect::<Vec<_>>() {
        document.update_node(node, |node| node.set_position(scaled(node.position().unwrap_or_default())));
    }
    for link in document.links().ids().collect::<Vec<_>>() {
        document.update_link(link, |link| link.via.iter_mut().for_each(|point| *point = scaled(*point)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_polyline_bends_toward_the_end_that_moves_and_goes_along_if_both_do() {
        let old = [[0.0, 0.0], [0.0, 10.0], [20.0, 10.0], [20.0, 0.0]];
        assert_eq!(bent(&old, [[0.0, 0.0], [28.0, 4.0]], Coordinates::Plane), [[2.0, 11.0], [26.0, 13.0]]);
        assert_eq!(bent(&old, [[5.0, 5.0], [25.0, 5.0]], Coordinates::Plane), [[5.0, 15.0], [25.0, 15.0]]);
    }

    #[test]
    fn an_end_that_moves_over_the_antimeridian_takes_the_short_way() {
        let old = [[178.0, 0.0], [178.5, 0.0], [179.0, 0.0]];
        assert_eq!(bent(&old, [[178.0, 0.0], [-177.0, 0.0]], Coordinates::Lonlat), [[-179.5, 0.0]]);
    }
}
