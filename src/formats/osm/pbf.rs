//! The PBF format: blocks of protocol buffers, each compressed on its own. Only the fields in use are declared.

use std::io::{self, Read};

use flate2::bufread::ZlibDecoder;
use prost::Message;
use prost::bytes::Bytes;

use super::Extract;
use super::stream::cause_of;
use crate::network::geometry::Point;

/// The format's own limits.
const MAX_HEADER_BYTES: usize = 64 << 10;
const MAX_BLOCK_BYTES: usize = 32 << 20;
/// All blocks together, against a file that unpacks without end.
const MAX_UNPACKED_BYTES: u64 = 4 << 30;
const KNOWN_FEATURES: [&str; 3] = ["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"];

#[derive(Message)]
struct BlobHeader {
    #[prost(string, tag = "1")]
    sort: String,
    #[prost(int32, tag = "3")]
    size: i32,
}

#[derive(Message)]
struct Blob {
    #[prost(bytes = "bytes", optional, tag = "1")]
    raw: Option<Bytes>,
    #[prost(bytes = "bytes", optional, tag = "3")]
    zlib: Option<Bytes>,
}

#[derive(Message)]
struct HeaderBlock {
    #[prost(string, repeated, tag = "4")]
    required_features: Vec<String>,
}

#[derive(Message)]
struct PrimitiveBlock {
    #[prost(message, optional, tag = "1")]
    strings: Option<StringTable>,
    #[prost(bytes = "bytes", repeated, tag = "2")]
    groups: Vec<Bytes>,
    #[prost(int32, optional, tag = "17", default = "100")]
    granularity: Option<i32>,
    #[prost(int64, tag = "19")]
    latitude_offset: i64,
    #[prost(int64, tag = "20")]
    longitude_offset: i64,
}

#[derive(Message)]
struct StringTable {
    #[prost(bytes = "bytes", repeated, tag = "1")]
    strings: Vec<Bytes>,
}

/// Its elements are decoded one at a time.
#[derive(Message)]
struct PrimitiveGroup {
    #[prost(bytes = "bytes", repeated, tag = "1")]
    nodes: Vec<Bytes>,
    #[prost(message, optional, tag = "2")]
    dense: Option<DenseNodes>,
    #[prost(bytes = "bytes", repeated, tag = "3")]
    ways: Vec<Bytes>,
}

#[derive(Message)]
struct Node {
    #[prost(sint64, tag = "1")]
    id: i64,
    #[prost(uint32, repeated, tag = "2")]
    keys: Vec<u32>,
    #[prost(uint32, repeated, tag = "3")]
    values: Vec<u32>,
    #[prost(sint64, tag = "8")]
    latitude: i64,
    #[prost(sint64, tag = "9")]
    longitude: i64,
}

/// Ids and positions are each the difference from the one before, here and in a way.
#[derive(Message)]
struct DenseNodes {
    #[prost(sint64, repeated, tag = "1")]
    ids: Vec<i64>,
    #[prost(sint64, repeated, tag = "8")]
    latitudes: Vec<i64>,
    #[prost(sint64, repeated, tag = "9")]
    longitudes: Vec<i64>,
    /// Keys and values in turn, with a 0 after each node's.
    #[prost(uint32, repeated, tag = "10")]
    tags: Vec<u32>,
}

#[derive(Message)]
struct Way {
    #[prost(int64, tag = "1")]
    id: i64,
    #[prost(uint32, repeated, tag = "2")]
    keys: Vec<u32>,
    #[prost(uint32, repeated, tag = "3")]
    values: Vec<u32>,
    #[prost(sint64, repeated, tag = "8")]
    nodes: Vec<i64>,
    #[prost(sint64, repeated, tag = "9")]
    latitudes: Vec<i64>,
    #[prost(sint64, repeated, tag = "10")]
    longitudes: Vec<i64>,
}

/// The error is the cause.
pub fn read(mut input: impl Read, extract: &mut Extract) -> Result<(), String> {
    let mut unpacked = 0;
    while let Some(size) = next_size(&mut input).map_err(|error| cause_of(&error))? {
        let header: BlobHeader = decode(take(&mut input, size, MAX_HEADER_BYTES)?)?;
        let block = unpack(decode(take(&mut input, header.size.cast_unsigned(), MAX_BLOCK_BYTES)?)?)?;
        unpacked += block.len() as u64;
        match header.sort.as_str() {
            _ if unpacked > MAX_UNPACKED_BYTES => return Err("it unpacks to more than the limit of 4 GB".to_owned()),
            "OSMHeader" => check_features(&decode(block)?)?,
            "OSMData" => read_block(&decode(block)?, extract)?,
            _ => {}
        }
    }
    Ok(())
}

fn next_size(input: &mut impl Read) -> io::Result<Option<u32>> {
    let mut bytes = [0; 4];
    if input.read(&mut bytes[..1])? == 0 {
        return Ok(None);
    }
    input.read_exact(&mut bytes[1..])?;
    Ok(Some(u32::from_be_bytes(bytes)))
}

fn take(input: &mut impl Read, size: u32, limit: usize) -> Result<Bytes, String> {
    if size as usize > limit {
        return Err("it is damaged: a block is larger than the format allows".to_owned());
    }
    let mut bytes = vec![0; size as usize];
    input.read_exact(&mut bytes).map_err(|error| cause_of(&error))?;
    Ok(bytes.into())
}

fn decode<T: Message + Default>(bytes: Bytes) -> Result<T, String> {
    T::decode(bytes).map_err(|error| format!("it is damaged: {error}"))
}

fn unpack(blob: Blob) -> Result<Bytes, String> {
    let Some(packed) = blob.zlib else {
        return blob.raw.ok_or_else(|| "it is not compressed with zlib. Write it again with `osmium cat`".to_owned());
    };
    let mut bytes = Vec::new();
    let mut decoder = ZlibDecoder::new(&packed[..]).take(MAX_BLOCK_BYTES as u64 + 1);
    decoder.read_to_end(&mut bytes).map_err(|error| format!("it is damaged: {error}"))?;
    if bytes.len() > MAX_BLOCK_BYTES {
        return Err("it is damaged: a block unpacks to more than the format allows".to_owned());
    }
    Ok(bytes.into())
}

fn check_features(header: &HeaderBlock) -> Result<(), String> {
    let unknown = header.required_features.iter().find(|feature| !KNOWN_FEATURES.contains(&feature.as_str()));
    unknown
        .map_or(Ok(()), |feature| Err(format!("it needs {feature:.60}, which is not supported. Get a plain extract")))
}

fn running_sums(differences: &[i64]) -> impl Iterator<Item = i64> {
    differences.iter().scan(0_i64, |sum, difference| {
        *sum = sum.wrapping_add(*difference);
        Some(*sum)
    })
}

fn read_block(block: &PrimitiveBlock, extract: &mut Extract) -> Result<(), String> {
    let strings = block.strings.iter().flat_map(|table| &table.strings);
    let strings: Vec<&str> = strings.map(|bytes| std::str::from_utf8(bytes).unwrap_or_default()).collect();
    let text = |index: u32| strings.get(index as usize).copied();
    let tag_among = |keys: &[u32], values: &[u32], key: &str| {
        text(*values.get(keys.iter().position(|&own| text(own) == Some(key))?)?)
    };
    let position = |(longitude, latitude): (i64, i64)| -> Point {
        let degrees = |steps: i64, offset: i64| (offset as f64 + f64::from(block.granularity()) * steps as f64) / 1e9;
        [degrees(longitude, block.longitude_offset), degrees(latitude, block.latitude_offset)]
    };
    for group in &block.groups {
        let group: PrimitiveGroup = decode(group.clone())?;
        for node in group.nodes {
            let Node { id, keys, values, latitude, longitude } = decode(node)?;
            extract.add_node(id, position((longitude, latitude)), &|key| tag_among(&keys, &values, key))?;
        }
        let dense = group.dense.unwrap_or_default();
        let mut rest = &dense.tags[..];
        for (id, at) in
            running_sums(&dense.ids).zip(running_sums(&dense.longitudes).zip(running_sums(&dense.latitudes)))
        {
            let (tags, later) = rest.split_at(2 * rest.chunks_exact(2).take_while(|pair| pair[0] != 0).count());
            let tag = |key: &str| text(tags.chunks_exact(2).find(|pair| text(pair[0]) == Some(key))?[1]);
            extract.add_node(id, position(at), &tag)?;
            rest = later.get(1..).unwrap_or_default();
        }
        for way in group.ways {
            let way: Way = decode(way)?;
            let nodes: Vec<i64> = running_sums(&way.nodes).collect();
            let places = running_sums(&way.longitudes).zip(running_sums(&way.latitudes));
            let positions: Vec<Option<Point>> = places.map(|at| Some(position(at))).collect();
            extract.add_way(way.id, &nodes, &positions, None, &|key| tag_among(&way.keys, &way.values, key))?;
        }
    }
    Ok(())
}
