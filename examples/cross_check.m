## Checks ga_inv, ga_sqrt and ga_charpoly against Octave's own matrix functions.
rand ("state", 1);
for alg = {[3 0], [2 2], [1 3], [4 1]}
  [p, q] = num2cell (alg{1}){:};
  a = (rand (2^(p + q), 1) - 0.5) / 4 + eye (2^(p + q), 1);
  L = plain_matrix (a, [ones(1, p), -ones(1, q)]);
  gaps = [norm(ga_inv (a, [p q]) - inv (L)(:, 1)), norm(ga_sqrt (a, [p q]) - sqrtm (L)(:, 1)), ...
          norm(ga_charpoly (a, [p q], "full") - poly (L)) / norm(poly (L))];
  printf ("Cl(%d,%d): differences from inv %.0e, sqrtm %.0e, poly %.0e\n", p, q, gaps);
  assert (all (gaps < 1e-12));
endfor
