# Time against n, from the benchmark's table. `table` and `picture` are set by tests/bench/run.
set terminal svg size 760,460 font "sans,13" background "white"
set output picture
set logscale y
set format y "10^{%L}"
set xlabel "n = p + q"
set ylabel "microseconds for one multivector"
set xtics 1
set xrange [2.5:20.5]
set grid
set key top left
rows(name) = "< sed -n 's/^| " . name . ", n = \\([0-9]*\\)[^|]*| \\([0-9.]*\\) |[^|]*| \\([0-9.]*\\) .*/\\1 \\2 \\3/p' " . table
plot rows("inverse, [sl][a-z]*") using 1:2 with linespoints lc "#0058cc" pt 7 title "inverse", \
     rows("inverse, [sl][a-z]*") using 1:3 with lines lc "#0058cc" dt 2 title "bare getrf + getri", \
     rows("inverse, batch") using 1:2 with linespoints lc "#0058cc" pt 6 title "inverse, batch", \
     rows("root, large") using 1:2 with linespoints lc "#cc4400" pt 5 title "root", \
     rows("root, [a-z]*") using 1:3 with lines lc "#cc4400" dt 2 title "bare gees", \
     rows("root, batch") using 1:2 with linespoints lc "#cc4400" pt 4 title "root, batch"
