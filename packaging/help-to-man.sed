# Makes a manual page of a script's help, whose first line is "name - summary".
s/-/\\-/g
1s/^\([^ ]*\) .*/.TH \1 1 "" Snug "Snug Manual"\n.SH NAME\n&\n.nf/
s/^Usage: /.SH SYNOPSIS\n/
s/^Options:/.SH OPTIONS/
s/^Examples:/.SH EXAMPLES/
s/^Exit status: /.SH EXIT STATUS\n/
