// Where each tabulated part's curve comes from. scripts/catalogue.ts fits the tables that are named here.

export interface PartNotes {
  /** The file that holds the maker's table, without .csv. */
  table: string;
  /** An earlier part whose curve serves this one too. */
  curveOf?: string;
  aliases?: string[];
  description: string;
  source: string;
}

const FOXBMS = "as copied in foxBMS/foxbms-2";
const LINUX = "as copied in torvalds/linux, drivers/hwmon/ntc_thermistor.c";
const BAPI = "BAPI's table, as copied in ateece-bapi/bapi-headless";
const YSI = "YSI's workbook, as copied in nthallen/arp-das-matlab, with the part inferred from its values";
const KTY = "A table in obbo-pl/kty-c-lib, not checked against NXP";

export const PART_NOTES: Record<string, PartNotes> = {
  NCP18XH103F03RB: {
    table: "murata-NCP18XH103F03RB",
    description: "Murata NTC, 10 kΩ, B25/50 3380",
    source: "Murata's XH103 centre values, in 1 °C steps, from a public transcription",
  },
  NCP15WB473: {
    table: "murata-NCP15WB473",
    description: "Murata NTC, 47 kΩ, B25/50 4050",
    source: "Murata's datasheet, as copied in torvalds/linux, drivers/hwmon/ntc_thermistor.c",
  },
  NCP21WF104: {
    table: "murata-NCP21WF104",
    description: "Murata NTC, 100 kΩ, B25/50 4250",
    source: "Murata's table, as copied in machinekit/machinekit",
  },
  NXFT15XV103: {
    table: "murata-NXFT15XV103",
    description: "Murata NTC, 10 kΩ, B25/50 3936",
    source: "The centre column of Murata's file, as copied in Opentrons/opentrons-modules",
  },
  B57560G104F: {
    table: "tdk-B57560G104F",
    aliases: ["marlin-1"],
    description: "TDK EPCOS NTC, 100 kΩ, B25/50 4016",
    source: "TDK's table, as copied in machinekit/machinekit",
  },
  B57560G1104: {
    table: "tdk-B57560G1104",
    // Klipper's three points for this name lie on this table, not on the B57560G104F's.
    aliases: ["EPCOS 100K B57560G104F"],
    description: "TDK EPCOS NTC, 100 kΩ, B25/50 4017",
    source: "A table in machinekit/machinekit, evidently computed from a formula",
  },
  B57861S0103: {
    table: "tdk-B57861S0103",
    description: "TDK EPCOS NTC, 10 kΩ, B25/50 3934",
    source: "TDK's curve 8016, as copied in foxBMS/foxbms-2",
  },
  NTCLE100E3103: {
    table: "vishay-NTCLE100E3103",
    description: "Vishay NTC, 10 kΩ, B25/50 3932",
    source: "Vishay document 29049, from a public transcription; evidently computed from a formula",
  },
  "103AT": {
    table: "semitec-103AT",
    description: "Semitec NTC, 10 kΩ, B25/50 3380",
    source: "Semitec's table, from a public transcription",
  },
  "104GT-2": {
    table: "semitec-104GT-2",
    aliases: ["marlin-5"],
    description: "Semitec NTC, 100 kΩ, B25/50 4215",
    source: "Semitec's table, as copied in selkovjr/gt-2-thermistor-experiment",
  },
  "MF52B-104F3950": {
    table: "MF52B-104F3950",
    description: "MF52 NTC, 100 kΩ, B25/50 3950",
    source: "A vendor's datasheet in carlymx/Universal-ovenControl; its cold rows follow no smooth curve",
  },
  "generic-103F3950": {
    table: "generic-103F3950",
    description: "Unbranded NTC, 10 kΩ, B25/50 3950",
    source: "A table in keithwayne/ntc-temperature-measurement",
  },
  "YSI-44004": {
    table: "ysi-2252-B-mix-44004",
    aliases: ["44004", "ysi-2252-B-mix-44004"],
    description: "YSI NTC, B mix, 2.252 kΩ, B25/50 3935",
    source: "A table in nthallen/arp-das-matlab, with the part inferred from its values; coarsely rounded above 150 °C",
  },
  "YSI-44006": {
    table: "ysi-10k-H-mix-44006",
    aliases: ["44006", "ysi-10k-H-mix-44006"],
    description: "YSI NTC, H mix, 10 kΩ, B25/50 3636",
    source: "A table in nthallen/arp-das-matlab, with the part inferred from its values; coarsely rounded above 150 °C",
  },
  "bosch-2k5-coolant": {
    table: "bosch-2k5-coolant",
    description: "Bosch coolant NTC, 2.5 kΩ at 20 °C",
    source: "A hobbyist's copy in HeinrichG-V12/M70_rusEFI, not checked against Bosch",
  },
  NCP15WL333: {
    table: "murata-NCP15WL333",
    description: "Murata NTC, 33 kΩ, B25/50 4485",
    source: `Murata's table, ${LINUX}`,
  },
  B57332V5103F360: {
    table: "tdk-B57332V5103F360",
    description: "TDK EPCOS NTC, 10 kΩ, B25/50 3381",
    source: `TDK's table, ${FOXBMS}`,
  },
  B57330V2103: {
    table: "tdk-B57330V2103",
    curveOf: "B57332V5103F360",
    description: "TDK EPCOS NTC, 10 kΩ, B25/50 3382",
    source: `TDK's table, ${LINUX}`,
  },
  B57251V5103J060: {
    table: "tdk-B57251V5103J060",
    description: "TDK EPCOS NTC, 10 kΩ, B25/50 3939",
    source: `TDK's table, ${FOXBMS}`,
  },
  B57891S0103: {
    table: "tdk-B57891S0103",
    description: "TDK EPCOS NTC, 10 kΩ, B25/50 3873",
    source: `TDK's table, ${LINUX}`,
  },
  B57164K0103: {
    table: "tdk-B57164K0103",
    description: "TDK EPCOS NTC, 10 kΩ, B25/50 4230",
    source: "TDK's curve 2904, from two public copies",
  },
  B57164K0472: {
    table: "tdk-B57164K0472",
    description: "TDK EPCOS NTC, 4.7 kΩ, B25/50 3899",
    source: "TDK's table, from two public copies",
  },
  NTCGS103JF103FT8: {
    table: "tdk-NTCGS103JF103FT8",
    description: "TDK NTC, 10 kΩ, B25/50 3382",
    source: `TDK's table, ${FOXBMS}`,
  },
  NTCG163JF103FT1S: {
    table: "tdk-NTCG163JF103FT1S",
    curveOf: "NTCGS103JF103FT8",
    description: "TDK NTC, 10 kΩ, B25/50 3382",
    source: "TDK's nominal column, from a public transcription",
  },
  NTCG163JX103DT1S: {
    table: "tdk-NTCG163JX103DT1S",
    curveOf: "NTCGS103JF103FT8",
    description: "TDK NTC, 10 kΩ, B25/50 3382",
    source: `TDK's table, ${FOXBMS}`,
  },
  NTCLE413E2103F102L: {
    table: "vishay-NTCLE413E2103F102L",
    description: "Vishay NTC, 10 kΩ, B25/50 3382",
    source: `Vishay's table, ${FOXBMS}`,
  },
  NTCALUG01A103G: {
    table: "vishay-NTCALUG01A103G",
    description: "Vishay NTC, 10 kΩ, B25/50 3939",
    source: `Vishay's table, ${FOXBMS}; evidently computed from a formula`,
  },
  NTCS0603E3104: {
    table: "vishay-NTCS0603E3104",
    description: "Vishay NTC, 100 kΩ, B25/50 4059",
    source: "A table in machinekit/machinekit, evidently computed from Vishay's formula",
  },
  "103JT": {
    table: "semitec-103JT",
    description: "Semitec NTC, 10 kΩ, B25/50 3392",
    source: `Semitec's table, ${FOXBMS}`,
  },
  "104NT-4-R025H42G": {
    table: "semitec-104NT-4-R025H42G",
    aliases: ["104NT-4"],
    description: "Semitec NTC, 100 kΩ, B25/50 4220",
    source: "A public transcription; its 160 and 300 °C rows equal Klipper's points",
  },
  KS103J2: {
    table: "littelfuse-KS103J2",
    description: "Littelfuse NTC, 10 kΩ, B25/50 3935",
    source: "A table in Opentrons/opentrons-modules, with the maker inferred from the part number",
  },
  "semiware-MF52A103F3950": {
    table: "semiware-MF52A103F3950",
    curveOf: "generic-103F3950",
    description: "Semiware MF52 NTC, 10 kΩ, B25/50 3950",
    source: "Semiware's datasheet, from one public transcription",
  },
  "10k-type-II": {
    table: "bapi-10K-2",
    aliases: ["10k-type-2", "10K3A1", "bapi-10K-2"],
    description: "HVAC NTC, 10 kΩ, B25/50 3935",
    source: BAPI,
  },
  "10k-type-III": {
    table: "bapi-10K-3",
    aliases: ["10k-type-3", "10K4A1", "bapi-10K-3"],
    description: "HVAC NTC, 10 kΩ, B25/50 3636",
    source: BAPI,
  },
  "bapi-20K": {
    table: "bapi-20K",
    description: "HVAC NTC, 20 kΩ, B25/50 4204",
    source: BAPI,
  },
  "YSI-44005": {
    table: "ysi-3k-B-mix-44005",
    aliases: ["44005", "ysi-3k-B-mix-44005"],
    description: "YSI NTC, B mix, 3 kΩ, B25/50 3934",
    source: YSI,
  },
  "YSI-44007": {
    table: "ysi-5k-B-mix-44007",
    aliases: ["44007", "ysi-5k-B-mix-44007"],
    description: "YSI NTC, B mix, 5 kΩ, B25/50 3935",
    source: YSI,
  },
  "YSI-44016": {
    table: "ysi-10k-B-mix-44016",
    aliases: ["44016", "ysi-10k-B-mix-44016"],
    description: "YSI NTC, B mix, 10 kΩ, B25/50 3934",
    source: YSI,
  },
  "YSI-44008": {
    table: "ysi-30k-H-mix-44008",
    aliases: ["44008", "ysi-30k-H-mix-44008"],
    description: "YSI NTC, H mix, 30 kΩ, B25/50 3877",
    source: YSI,
  },
  "gm-coolant-air": {
    table: "gm-coolant-air",
    description: "GM coolant and air NTC, 3.52 kΩ at 20 °C",
    source: "A hobbyist's copy, not checked against GM",
  },
  "KTY81-110": {
    table: "nxp-KTY81-110",
    description: "NXP silicon PTC, 1 kΩ at 25 °C",
    source: KTY,
  },
  "KTY81-120": {
    table: "nxp-KTY81-120",
    description: "NXP silicon PTC, 1 kΩ at 25 °C",
    source: KTY,
  },
  "KTY81-210": {
    table: "nxp-KTY81-210",
    description: "NXP silicon PTC, 2 kΩ at 25 °C",
    source: KTY,
  },
  "KTY83-110": {
    table: "nxp-KTY83-110",
    description: "NXP silicon PTC, 1 kΩ at 25 °C",
    source: KTY,
  },
  "KTY84-130": {
    table: "nxp-KTY84-130",
    description: "NXP silicon PTC, 1 kΩ at 100 °C",
    source: KTY,
  },
};
