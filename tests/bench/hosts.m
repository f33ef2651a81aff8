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

function seconds = best_of (calls)
  seconds = Inf (size (calls));
  for round = 1:7
    for k = 1:numel (calls)
      tic; x = calls{k} (); seconds(k) = min (seconds(k), toc);
    endfor
  endfor
endfunction

count = 20000;
for alg = {"3,0", "pga3", "cga3", "sta"}
  alg = alg{1};
  blades = numel (ga_blades (alg));
  if (strcmp (alg, "sta"))
    M = ga_exp (ga_grade (randn (blades, count) / 2, 2, alg), alg);
    P = ga_grade (randn (blades, count), 1, alg);
  else
    M = ga_from_pose (randn (4 + 3 * (blades > 8), count), alg);
    P = ga_point (randn (3, count), alg);
  endif
  N = fliplr (M);
  one = M(:, 1);
  motor_target = 8 * any (strcmp (alg, {"pga3", "cga3"}));  # 0 is no target
  rows = {"ga_add (M, N", 3; "ga_reverse (M", 3; "ga_dual (P", 3; "ga_grade (M, 2", 3; "ga_norm (M", 3;
          "ga_normalize (M", 3; "ga_apply (one, P", 3; "ga_mul (M, N", 5; "ga_outer (M, P", 5;
          "ga_regressive (P, M", 5; "ga_inner (M, N", 5; "ga_commutator (M, N", 5; "ga_apply (M, P", 5;
          "ga_ldiv (M, N", 6; "ga_rdiv (M, N", 6;
          "ga_sqrt (M", motor_target; "ga_exp (M", motor_target; "ga_log (M", motor_target};
  for k = 1:size (rows, 1)
    times = best_of ({eval(["@() " rows{k, 1} ", alg)"]), @() M + P}) / count;
    row (["Octave, " rows{k, 1} "), " alg], times(1), "A + B", times(2), rows{k, 2});
  endfor
endfor

alg = "pga3";
a = ga_from_pose (randn (7, 1), alg);
object = multivector (a, alg);
best = Inf (1, 2);
for round = 1:20
  tic; for k = 1:400, x = object * object; endfor; times(1) = toc;
  tic; for k = 1:400, x = ga_mul (a, a, alg); endfor; times(2) = toc;
  best = min (best, times / 400);
endfor
row ("Octave, a * b on objects", best(1), "ga_mul", best(2), 6);

P = randn (3, 1e6);
T = ga_to_transform (a, alg);
[R, t] = deal (T(1:3, 1:3), T(1:3, 4));
times = best_of ({@() ga_move(a, P, alg), @() R * P + t}) / 1e6;
row ("Octave, ga_move, a million points", times(1), "R * P + t", times(2), 1);

many = multivector (repmat (a, 1, 1e5), alg);
few = many(1:100);
function text = shown (x)
  text = evalc ("x");
endfunction
times = best_of ({@() shown(many), @() shown(few)});
row ("Octave, showing 100,000 objects", times(1), "showing 100", times(2), 3);

file = tempname ();
quaternions = randn (4, 1e6);
id = fopen (file, "w");
fprintf (id, "%.4f %.4f %.4f %.4f %.4f %.4f %.4f %.4f\n", [1.3e9 + (1:1e6) / 100; randn(3, 1e6); quaternions ./ vecnorm(quaternions)]);
fclose (id);
tic; M = ga_parse_poses (fileread (file), alg); ours = toc;
tic; x = load (file); theirs = toc;
row ("Octave, ga_parse_poses, a million rows", ours / 1e6, "load", theirs / 1e6, 0.5);
extension = fullfile (fileparts (which ("ga_inv")), "..", "sqlite", "multivector");
sql = @(commands) system (sprintf ("sqlite3 :memory: '.load %s' %s", extension, commands));
tic; sql (["\"CREATE TABLE t AS SELECT time, motor FROM ga_parse_poses(readfile('" file "'), 'pga3')\""]); ours = toc;
tic; sql (["'CREATE TABLE t(a REAL, b REAL, c REAL, d REAL, e REAL, f REAL, g REAL, h REAL)' '.separator \" \"' '.import " file " t'"]); theirs = toc;
row ("SQL, ga_parse_poses, a million rows", ours / 1e6, ".import", theirs / 1e6, 2);
delete (file);
