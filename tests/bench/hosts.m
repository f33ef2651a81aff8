## The benchmark's Octave rows: the best of several rounds, as in bench.c.
1;

function row (work, ours, baseline, theirs, target)
  ratio = @(r) {sprintf("%.2f times its time", r), sprintf("%.1f times faster", 1 / r)}{1 + (r < 1)};
  goal = "none";
  if (target)
    goal = [ratio(target), {"", " (missed)"}{1 + (ours / theirs > target)}];
  endif
  printf ("| %s | %.4f | %s | %.4f | %s | %s |\n", work, 1e6 * ours, baseline, 1e6 * theirs, ratio (ours / theirs), goal);
endfunction

randn ("state", 1);
alg = [4 1];
A = randn (32, 400);
a = A(:, 1);
M = ga_matrix (a, alg);
best = Inf (1, 6);
L = ga_matrix (a, alg, "regular");
for round = 1:60
  tic; for k = 1:400, x = ga_inv (a, alg); endfor; times(1) = toc;
  tic; for k = 1:400, x = inv (M); endfor; times(2) = toc;
  tic; X = ga_inv (A, alg); times(3) = toc;
  tic; for k = 1:400, x = inv (L); endfor; times(4) = toc;
  tic; for k = 1:10, x = sqrtm (L); endfor; times(5) = 40 * toc;
  tic; for k = 1:400, x = ga_sqrt (a, alg); endfor; times(6) = toc;
  best = min (best, times / 400);
endfor
row ("Octave, one ga_inv, Cl(4,1)", best(1), "inv, complex 4 x 4", best(2), 1.3);
row ("Octave, ga_inv on 400 columns, Cl(4,1)", best(3), "a loop of that inv", best(2), 1 / 25);
row ("Octave, one ga_inv, Cl(4,1)", best(1), "inv, 32 x 32", best(4), 0);
row ("Octave, one ga_sqrt, Cl(4,1)", best(6), "sqrtm, 32 x 32", best(5), 0);
