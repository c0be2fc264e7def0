//! What to say of a download that has gone wrong.

pub const CUT_SHORT: &str = "it is cut short. Download it again, and wait until that has finished";

pub fn message_in_page(page: &str) -> String {
    let message = page.split_once("Error</strong>:").map_or("", |(_, rest)| rest.split("</p>").next().unwrap_or(rest));
    message.replace("&quot;", "\"")
}

/// Overpass answers a query that fails with a remark, after whatever it had found.
pub fn check_remark(remark: &str) -> Result<(), String> {
    if remark.contains("error") { Err(overpass_error(remark)) } else { Ok(()) }
}

pub fn overpass_error(message: &str) -> String {
    let message: String = message.trim().chars().take(300).collect();
    format!("Overpass sent an error, and not all the streets: \"{message}\". Try again later, or with a smaller radius")
}
