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
