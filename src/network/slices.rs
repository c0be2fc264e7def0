//! Parses a large network with pauses.

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::Network;
use super::census::Census;
use crate::error::Result;
use crate::work::Meter;

impl Network {
    /// Like [`Self::from_json_within_limits`], which is left to say what is wrong.
    pub(crate) async fn from_json_in_slices(json: &str, meter: &Meter) -> Result<Self> {
        parse(json, meter).await.map_or_else(|| Self::from_json_within_limits(json), Ok)
    }
}

async fn parse(json: &str, meter: &Meter) -> Option<Network> {
    let census = Census::of(json);
    census.check_lists().and(census.check_size()).ok()?;
    meter.pause_if_due().await;
    let (mut rest, mut fields) = (Rest(json), IndexMap::<String, &RawValue>::new());
    let (mut nodes, mut links, mut demand) = (Vec::new(), Vec::new(), Vec::new());
    let empty: &RawValue = serde_json::from_str("[]").ok()?;
    rest.skip('{')?;
    while fields.is_empty() || rest.skip(',').is_some() {
        let name: String = rest.value()?;
        rest.skip(':')?;
        let mut value = empty;
        match name.as_str() {
            "nodes" => nodes = rest.items(meter).await?,
            "links" => links = rest.items(meter).await?,
            "demand" => demand = rest.items(meter).await?,
            _ => value = rest.value()?,
        }
        fields.insert(name, value).is_none().then_some(())?;
    }
    rest.skip('}').filter(|()| {
        rest.0.trim_ascii().is_empty() && ["nodes", "links"].iter().all(|&name| fields.contains_key(name))
    })?;
    let about = Network::from_json_within_limits(&serde_json::to_string(&fields).ok()?).ok()?;
    Some(Network { nodes, links, demand, ..about })
}

/// What is left of a JSON text.
struct Rest<'a>(&'a str);

impl<'a> Rest<'a> {
    fn skip(&mut self, mark: char) -> Option<()> {
        self.0 = self.0.trim_ascii_start().strip_prefix(mark)?;
        Some(())
    }

    fn value<T: Deserialize<'a>>(&mut self) -> Option<T> {
        let mut values = serde_json::Deserializer::from_str(self.0).into_iter();
        let value = values.next()?.ok()?;
        self.0 = &self.0[values.byte_offset()..];
        Some(value)
    }

    async fn items<T: Deserialize<'a>>(&mut self, meter: &Meter) -> Option<Vec<T>> {
        let mut items = Vec::new();
        self.skip('[')?;
        while self.skip(']').is_none() {
            if !items.is_empty() {
                self.skip(',')?;
            }
            let before = self.0.len();
            items.push(self.value()?);
            meter.spend(10 * (before - self.0.len())).await;
        }
        Some(items)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::work::without_pausing;

    #[test]
    fn slices_give_what_one_pass_gives() {
        let sound = r#"{"version": 3, "name": "Two", "nodes": [{"id": "a", "own": 1}, {"id": 2}],
            "links": [{"source": "a", "target": 2, "length": 3}], "demand": [{"source": 2, "target": "a", "trips": 4}]}"#;
        let changes = [
            ("3}]", r#""far"}]"#),
            ("links", "lines"),
            ("nodes", "dots"),
            ("2}]", "2},]"),
            ("4}]}", "4}]}}"),
            ("name", "links"),
        ];
        let faulty: Vec<_> =
            changes.map(|(old, new)| sound.replace(old, new)).into_iter().chain([sound[..70].into()]).collect();
        assert!(without_pausing(parse(sound, &Meter::started())).is_some());
        for json in faulty.iter().map(String::as_str).chain([sound]) {
            let sliced = without_pausing(Network::from_json_in_slices(json, &Meter::started()));
            assert_eq!(format!("{sliced:?}"), format!("{:?}", Network::from_json_within_limits(json)));
        }
    }
}
