// What only the user can know, and how to find it out.

export interface Blank {
  /** It follows the placeholder. Without it, the flag's own help does. */
  how?: string;
  /** The default is the flag's name in capitals. */
  placeholder?: string;
  /** A value with which the rest of the channel can be checked. It is never shown. */
  standIn?: string;
}

/** By the flag's name. */
export const BLANKS: Record<string, Blank> = {
  sensor: {
    standIn: "pt100",
    how:
      "the name on its package or order, such as pt100, type-k or NCP18XH103F03RB (`thermistry parts` lists them), " +
      "or a file with its maker's table. For any other NTC, replace the flag with its datasheet's figures, as in --r25 10k --beta 3950",
  },
  r25: { standIn: "10k", how: "the resistance at 25 °C, such as 10k, from the datasheet or a meter in a warm room" },
  beta: { standIn: "3950", how: "the datasheet's B value, such as 3950; `thermistry fit` finds it from two points" },
  r0: { standIn: "100", how: "the resistance at 0 °C: 100 for a Pt100, and 1000 for a Pt1000" },
  letter: { standIn: "K" },
  "fixed-ohms": {
    standIn: "10k",
    how: "the resistor in series with the sensor, such as 4.7k: see the schematic, or measure it with the sensor unplugged",
  },
  side: { standIn: "low", how: "low if the sensor's other leg goes to ground, and high if it goes to the supply" },
  "reference-ohms": { standIn: "430", how: "the board's reference resistor, such as 430: it is printed on the part" },
  "supply-volts": {
    standIn: "3.3",
    how: "the voltage across the sensor and its resistor together, such as 3.3: measure it. If the log has it, use --supply-column",
  },
  bits: {
    standIn: "12",
    how: "the ADC's bits, from its datasheet or the firmware: 10 on an Arduino Uno, and 12 on most ESP32s and STM32s",
  },
  input: { standIn: "ohms", how: "what the readings are: counts, volts or ohms. See the program that wrote them" },
  scale: { standIn: "1", how: "1 if the readings are in ohms, and 1000 if they are in kilohms" },
  "reference-volts": {
    standIn: "3.3",
    how: "the voltage at which the ADC reads its full scale, such as 3.3, from its datasheet or the firmware",
  },
  "cold-junction": {
    standIn: "25",
    how: "the °C where the thermocouple's wires meet the board. If the log has it, use --cold-junction-column",
  },
  columns: { placeholder: "COLUMN", how: "the heading of the readings' column, or its number from 1" },
  column: { how: "the heading of the readings' column, or its number from 1" },
  reference: { how: "the heading of the reference thermometer's column, or its number from 1" },
  shown: {
    placeholder: "TRUE:SHOWN",
    how: "a true temperature and the one that the sensor showed then, in °C, such as 0:1.2 in ice water; repeat it for more",
  },
  point: {
    placeholder: "CELSIUS:OHMS",
    how: "a temperature and the resistance at it, such as 25:10k, from the datasheet or a meter. Or name a file with the maker's table",
  },
  solve: {
    placeholder: "SETTING",
    how: "what to correct: offset for a steady error, r25 or r0 for the sensor, or series-ohms for its leads; --help lists the rest",
  },
  to: { placeholder: "TARGET" },
};
