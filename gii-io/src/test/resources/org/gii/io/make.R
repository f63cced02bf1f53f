# Writes the fixtures that come from R. See README.md.
union <- read.csv("union.csv.gz", stringsAsFactors = TRUE)
# R parses one wage to a neighbour of the nearest double. Every wage has at most ten decimals.
union$wage <- round(union$wage * 1e10) / 1e10
haven::write_dta(union, "union.dta")
system("gzip -9nf union.dta")
openxlsx::write.xlsx(union, "union.xlsx")

kinds <- data.frame(
  id = c("007", "7", "a", "A"),
  day = as.Date(c("1959-12-31", "1960-01-01", "2024-02-29", NA)),
  count = c(-2147483647L, 0L, 2147483620L, NA),
  wage = c(0.1, -1e300, 1234.5, NA),
  city = c("Zürich", "Köln", "", "Köln"),
  mode = factor(c("train", "air", NA, "train"), levels = c("train", "air")),
  union = factor(c("yes", "no", "no", NA))
)

tagged <- kinds
tagged$wage[4] <- haven::tagged_na("z")
attr(tagged$wage, "label") <- "Hourly wage"
for (version in c(10, 12, 13, 14, 15)) {
  format <- c(114, 115, 117, 118, 119)[match(version, c(10, 12, 13, 14, 15))]
  haven::write_dta(tagged, sprintf("haven-%d.dta", format), version = version, label = "Kinds of cell")
}
for (format in c(117, 118, 119)) {
  long <- data.frame(x = 1:3, note = c(strrep("long ", 500), "short", ""))
  attr(long, "expansion.fields") <- list(c("_dta", "note1", "A characteristic"))
  readstata13::save.dta13(long, sprintf("readstata13-%d.dta", format), version = format)
}

book <- openxlsx::createWorkbook()
openxlsx::addWorksheet(book, "Notes")
openxlsx::writeData(book, "Notes", c("About", "Made for a test"))
openxlsx::addWorksheet(book, "Data")
openxlsx::writeData(book, "Data", "Kinds of cell")
openxlsx::writeData(book, "Data", kinds, startRow = 3, startCol = 2)
openxlsx::saveWorkbook(book, "openxlsx.xlsx", overwrite = TRUE)

# Formats 108, 110 and 113, whose whole numbers have a single missing code or whose types are letters.
old <- data.frame(
  count = c(-5L, 2147483620L, NA),
  wage = c(0.1, NA, 1234.5),
  city = c("Bonn", "Ulm", "Bonn"),
  mode = factor(c("train", NA, "air"), levels = c("train", "air"))
)
for (version in c(6, 7, 8)) {
  foreign::write.dta(old, sprintf("foreign-%d.dta", version), version = version)
}
