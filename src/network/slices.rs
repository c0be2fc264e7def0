//! Parses a large network with pauses.

use indexmap::IndexMap;
use serde::de::DeserializeOwned;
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
    let mut fields: IndexMap<String, &RawValue> = serde_json::from_str(json).ok()?;
    let empty: &RawValue = serde_json::from_str("[]").ok()?;
    let [nodes, links, demand] =
        ["nodes", "links", "demand"].map(|name| fields.get_mut(name).map(|list| std::mem::replace(list, empty)));
    let about = Network::from_json_within_limits(&serde_json::to_string(&fields).ok()?).ok()?;
    let (nodes, links) = (items(nodes?, meter).await?, items(links?, meter).await?);
    Some(Network { nodes, links, demand: items(demand.unwrap_or(empty), meter).await?, ..about })
}

async fn items<T: DeserializeOwned>(list: &RawValue, meter: &Meter) -> Option<Vec<T>> {
    meter.pause_if_due().await;
    let texts: Vec<&RawValue> = serde_json::from_str(list.get()).ok()?;
    let mut items = Vec::with_capacity(texts.len());
    for text in texts {
        meter.spend(10 * text.get().len()).await;
        items.push(serde_json::from_str(text.get()).ok()?);
    }
    Some(items)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::work::without_pausing;

    #[test]
    fn slices_give_what_one_pass_gives() {
        let sound = r#"{"version": 3, "name": "Two", "nodes": [{"id": "a", "own": 1}, {"id": 2}],
            "links": [{"source": "a", "target": 2, "length": 3}], "demand": [{"source": 2, "target": "a", "trips": 4}]}"#;
        let faulty = [sound.replace("3}]", r#""far"}]"#), sound.replace("links", "lines"), sound[..70].to_owned()];
        assert!(without_pausing(parse(sound, &Meter::started())).is_some());
        for json in faulty.iter().map(String::as_str).chain([sound]) {
            let sliced = without_pausing(Network::from_json_in_slices(json, &Meter::started()));
            assert_eq!(format!("{sliced:?}"), format!("{:?}", Network::from_json_within_limits(json)));
        }
    }
}
