import { expect, test } from "vitest";
import { sortedOrder } from "./sort-order.js";

const sorted = (texts, direction) => sortedOrder(texts, direction).map((index) => texts[index]);

test.each([
  "-10 °C|−2 °C|+1 °C|3 °C",
  "0.9 kg|1.25 kg|1.5 kg",
  "-$20|$-3|$0.50|US$ 7|$1,200.5|$12,000",
  "(1,200)|(30)|5|12,34,567",
  "-1,5 €|0,25 €|0,3 €|999 €|1.200,50 €|1.000.000 €",
  "950|1.200|12.000",
  "1.125|2|2.375",
  "0,5|1,125|2|3,75",
  "2|950|1,125",
  "CHF 90.50|CHF 1'200|CHF 11’000.25",
  "kr 99,5|kr 1 200|kr 10 000",
  "-5%|.5%|2.25 %|2.5%|10%",
  "2e-3|0.1|1.5E3",
  "900 mg|2 g|900 g|1.5 kg",
  "900 KB|1.5 MB|1 GB",
  "45 s|2 min|1 h",
  "950|1.2k|3M",
  "1.5 kg|2|3 kg",
  "3|12a|12b|100",
  "3|12c|12d|100",
  "950|1200|1999|3000",
  "1.2.3|1.9|1.9.1|1.10.0",
  "A2|A10|B1|Room 3",
  "1999|2023-12-31|2024-01|2024-01-05|2024-01-05 09:30|2024-01-05T10:00:01",
  "2024-01-05T10:00+02:00|2024-01-05T09:00Z|2024-01-05T08:00-05:00",
  "31/12/2023|2/1/2024|1/2/2024",
  "12/31/2023|1/2/2024|2/1/2024 9:00 AM|2/1/2024 12:30 PM|2/1/2024 1:00 PM",
  "05.12.99|02.01.24|01.02.24",
  "12/2023|01/2024",
  "Dec 31, 2023|Tuesday, 2nd January 2024|1 Feb 2024 at 9:05|1-Sept-24",
  "Nov 2023|April 2024|August 2024",
  "20 January|3 March",
  "5. Dezember 2023|1. März 2024|1. Mai 2024",
  "mar. 2 janv. 2024|1 février 2024|1 août 2024",
  "2023年12月1日|2024年2月10日|2024年10月2日",
  "12:10 am|9 am|11:30 am|1:05 pm",
])("%s is in order, also with strays and empty cells", (column) => {
  const texts = column.split("|");
  expect(sorted(texts.toReversed(), 1)).toEqual(texts);
  expect(sorted(texts, -1)).toEqual(texts.toReversed());
  expect(sorted(["", "unknown", ...texts.toReversed(), "unknown"], 1)).toEqual([...texts, "unknown", "unknown", ""]);
});

test("descending, strays stay below the numbers, but a number among titles is a title", () => {
  expect(sorted(["", "n/a", "1.25", "n/a", "n/a", "1.5"], -1)).toEqual(["1.5", "1.25", "n/a", "n/a", "n/a", ""]);
  expect(sorted(["1984", "", "Emma", "Ulysses"], -1)).toEqual(["Ulysses", "Emma", "1984", ""]);
});

test("equal values keep their order in both directions", () => {
  expect([1, -1].map((direction) => sortedOrder(["1.0", "2", "1", "1.00"], direction).join(""))).toEqual([
    "0231",
    "1023",
  ]);
});
