# Draws bench's table as SVG: one bar for each instance, as long as the logarithm of its seconds.
function x_of(seconds) { return left + 100 * (log(seconds < 0.001 ? 0.001 : seconds) / log(10) + 3) }
function text(x, y, anchor, words) {
  gsub(/&/, "\\&amp;", words)
  gsub(/</, "\\&lt;", words)
  printf "<text x=\"%.1f\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, words
}

NR > 1 {
  name[++count] = $1
  seconds[count] = $6
  label[count] = $7 ~ /^[A-Z]/ ? $7 : $2
  proved = $2 == "optimal" || $2 == "infeasible" || ($2 == "feasible" && $3 == "-")
  colour[count] = $7 ~ /^[A-Z]/ ? "#e5484d" : proved ? "#5aa9d6" : "#ffb86b"
  if ($6 > longest) longest = $6
  if (length($1) > widest) widest = length($1)
}

END {
  left = 20 + 7.5 * widest
  height = 20 * count + 40
  printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"", x_of(longest) + 150, height
  print " font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
  for (power = -3; power == -3 || 10 ^ power <= longest; ++power) {
    printf "<path d=\"M%.1f 6V%d\" stroke=\"#ddd\"/>\n", x_of(10 ^ power), height - 26
    text(x_of(10 ^ power), height - 10, "middle", 10 ^ power " s")
  }
  for (i = 1; i <= count; ++i) {
    printf "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"14\" fill=\"%s\"/>\n", left, 20 * i - 10, x_of(seconds[i]) - left + 1, colour[i]
    text(left - 8, 20 * i + 1, "end", name[i])
    text(x_of(seconds[i]) + 6, 20 * i + 1, "start", seconds[i] " s, " label[i])
  }
  print "</svg>"
}
