// The states and provinces that people write after a city's name: GeoNames' code, the usual letters, and the names.
// The source has only the codes, so these are model-written.

const REGIONS = {
  AU: "01 ACT Australian Capital Territory, 02 NSW New South Wales, 03 NT Northern Territory, 04 QLD Queensland, 05 SA South Australia, 06 TAS Tasmania, 07 VIC Victoria, 08 WA Western Australia",
  BR: "01 AC Acre, 02 AL Alagoas, 03 AP Amapá, 04 AM Amazonas, 05 BA Bahia, 06 CE Ceará, 07 DF Distrito Federal, 08 ES Espírito Santo, 11 MS Mato Grosso do Sul, 13 MA Maranhão, 14 MT Mato Grosso, 15 MG Minas Gerais, 16 PA Pará, 17 PB Paraíba, 18 PR Paraná, 20 PI Piauí, 21 RJ Rio de Janeiro, 22 RN Rio Grande do Norte, 23 RS Rio Grande do Sul, 24 RO Rondônia, 25 RR Roraima, 26 SC Santa Catarina, 27 SP São Paulo, 28 SE Sergipe, 29 GO Goiás, 30 PE Pernambuco, 31 TO Tocantins",
  CA: "01 AB Alberta, 02 BC British Columbia, 03 MB Manitoba, 04 NB New Brunswick, 05 NL Newfoundland and Labrador|Newfoundland, 07 NS Nova Scotia, 08 ON Ontario, 09 PE Prince Edward Island, 10 QC Quebec, 11 SK Saskatchewan, 12 YT Yukon, 13 NT Northwest Territories, 14 NU Nunavut",
  MX: "01 AGS Aguascalientes, 02 BC Baja California, 03 BCS Baja California Sur, 04 CAM Campeche, 05 CHIS Chiapas, 06 CHIH Chihuahua, 07 COAH Coahuila, 08 COL Colima, 09 CDMX Ciudad de México, 10 DGO Durango, 11 GTO Guanajuato, 12 GRO Guerrero, 13 HGO Hidalgo, 14 JAL Jalisco, 15 MEX Estado de México, 16 MICH Michoacán, 17 MOR Morelos, 18 NAY Nayarit, 19 NL Nuevo León, 20 OAX Oaxaca, 21 PUE Puebla, 22 QRO Querétaro, 23 QR Quintana Roo, 24 SLP San Luis Potosí, 25 SIN Sinaloa, 26 SON Sonora, 27 TAB Tabasco, 28 TAMS Tamaulipas, 29 TLAX Tlaxcala, 30 VER Veracruz, 31 YUC Yucatán, 32 ZAC Zacatecas",
  US: "AL AL Alabama, AK AK Alaska, AZ AZ Arizona, AR AR Arkansas, CA CA California, CO CO Colorado, CT CT Connecticut, DE DE Delaware, FL FL Florida, GA GA Georgia, HI HI Hawaii, ID ID Idaho, IL IL Illinois, IN IN Indiana, IA IA Iowa, KS KS Kansas, KY KY Kentucky, LA LA Louisiana, ME ME Maine, MD MD Maryland, MA MA Massachusetts, MI MI Michigan, MN MN Minnesota, MS MS Mississippi, MO MO Missouri, MT MT Montana, NE NE Nebraska, NV NV Nevada, NH NH New Hampshire, NJ NJ New Jersey, NM NM New Mexico, NY NY New York, NC NC North Carolina, ND ND North Dakota, OH OH Ohio, OK OK Oklahoma, OR OR Oregon, PA PA Pennsylvania, RI RI Rhode Island, SC SC South Carolina, SD SD South Dakota, TN TN Tennessee, TX TX Texas, UT UT Utah, VT VT Vermont, VA VA Virginia, WA WA Washington, WV WV West Virginia, WI WI Wisconsin, WY WY Wyoming, DC DC District of Columbia",
};

/** Each as its `code`, its `letters`, and its `names` with "|" between. */
export function regionsOf(country) {
  return (REGIONS[country]?.split(", ") ?? []).map((entry) => {
    const [code, letters, ...words] = entry.split(" ");
    return { code, letters, names: words.join(" ") };
  });
}
