# Draws the table of polygon-table: each case's picture, with the bound rounded down and the side rounded up under it.
BEGIN {
  cell = 180
  printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" font-family=\"sans-serif\">\n",
    columns * cell, cases / columns * cell
  print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
}
NR > 1 {
  x = (NR - 2) % columns * cell
  y = int((NR - 2) / columns) * cell
  picture = ENVIRON["OUT"] "/" $1 "x" $2 "-in-" $3 ".svg"
  while ((getline line < picture) > 0) {
    if (line ~ /^<svg/) {
      sub(/ width="[^"]*" height="[^"]*"/,
        sprintf(" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"", x + 10, y + 5, cell - 20, cell - 35), line)
    }
    if (line !~ /^<(\?xml|text)/) print line
  }
  close(picture)
  printf "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" font-size=\"14\">%.4f to %.4f</text>\n",
    x + cell / 2, y + cell - 12, int($5 * 1e4) / 1e4, (int($6 * 1e4) + ($6 * 1e4 > int($6 * 1e4))) / 1e4
}
END { print "</svg>" }
