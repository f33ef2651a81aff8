# The map of the main job, from the benchmark's table. `table` and `picture` are set by tests/bench/run.
set terminal svg size 780,520 font "sans,12" background "white"
set output picture
set multiplot layout 2,3 title "Microseconds for one multivector in a batch, against n = p + q"
set logscale y
set format y "10^{%L}"
set xtics 3,1
set xrange [2.5:14.5]
set yrange [0.003:300000]
set ytics 0.01,100
unset mytics
set grid
set key top left samplen 2
rows(name) = "< sed -n 's/^| map, " . name . ", n = \\([0-9]*\\)[^|]*| \\([0-9.]*\\) |[^|]*| \\([0-9.]*\\) .*/\\1 \\2 \\3/p' " . table
do for [name in "product inverse polynomial root exp log"] {
  set title name
  plot rows(name) using 1:2 with linespoints lc "#0058cc" pt 7 ps 0.5 title "ours", \
       rows(name) using 1:3 with linespoints lc "#cc4400" pt 6 ps 0.5 dt 2 title "by hand"
}
unset multiplot
