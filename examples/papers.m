## Walks through the papers in their own order, with each result beside the published value, or
## where the paper prints none, one that follows from its text.
1;

function compare (title, found, expected, alg, tolerance = 1e-12)
  if (nargin > 3 && ! isempty (alg))
    shown = ga_text (ga_round (found, 12, alg), alg);
    wanted = ga_parse (expected, alg);
  else
    shown = mat2str (found, 12);
    wanted = str2num (expected);
  endif
  printf ("%s\n  computed:  %s\n  expected:  %s\n", title, shown, expected);
  assert (found, wanted, tolerance);
endfunction

function compare_text (title, found, expected)
  printf ("%s\n  computed:  %s\n  expected:  %s\n", title, found, expected);
  assert (found, expected);
endfunction

## Each root is squared exactly. `expected` is the paper's form of one of them.
function compare_roots (title, A, alg, expected)
  roots = ga_exact_roots (A, alg);
  same = find (strcmp (ga_exact (strcat (roots, [" - (" expected ")"]), alg), "0"));
  printf ("%s: one of the %d ga_exact_roots of %s\n  computed:  %s\n  expected:  %s\n", title, numel (roots), A, roots{same}, expected);
  assert (isscalar (same) && all (strcmp (ga_exact (strcat ("(", roots, [")^2 - (" A ")"]), alg), "0")));
endfunction

disp ("-- Prodanov, on inverses, characteristic polynomials and the rank");
A = "1 + e1 - 2e23 + e134";
R = ga_matrix (A, [2 2], "regular");
compare ("3: the real matrix of an inverse is the inverse matrix", norm (ga_matrix (ga_inv (A, [2 2]), [2 2], "regular") * R - eye (16)), "0");
compare_text ("3, example 4: the ga_exact_matrix of a quaternion", ...
              strjoin (cellfun (@(row) strjoin (row), num2cell (ga_exact_matrix ("a1 + a2*e1 + a3*e2 + a4*e12", [0 2], "regular"), 2), "uniformoutput", false).', "; "), ...
              "a1 a2 a3 a4; -a2 a1 -a4 a3; -a3 a4 a1 -a2; -a4 -a3 a2 a1");
compare (["4 and 7.2, example 6: ga_charpoly of " A " in Cl(2,2)"], ga_charpoly (A, [2 2]), "[1 -4 -2 12 -3]");
for method = {"5.1", "formula"; "5.2", "faddeev"}.'
  compare ([method{1} ": its ga_inv by the method " method{2}], ga_inv (A, [2 2], method{2}), ...
           "1 + e1 + (2e23 - 2e34 + 4e123 - e134)/3", [2 2]);
endfor
compare_text ("7.1: the general inverse in Cl(1,0)", ga_exact_inv ("a + b*e1", [1 0]), "(a - b*e1)/(a^2 - b^2)");

A = "1 - 2e15 + 5e134";
compare (["7.2, example 7: ga_inv of " A " in Cl(2,5)"], ga_inv (A, [2 5]), "(1 + 2e15 - 5e134)/22", [2 5]);
compare ("and its reduced ga_charpoly", ga_charpoly (A, [2 5], "span"), "[1 -4 48 -88 484]");

A = "1 - e2 + I";
[c, M] = ga_exact_faddeev (A, [5 2], "full");
compare (["7.2, example 9: the steps of ga_exact_faddeev on " A " in Cl(5,2)"], numel (c) - 1, "128");
compare ("and the inverse from the last two", ga_parse (ga_exact_mul (M{end-1}, ["-1/" c{end}], [5 2]), [5 2]), ...
         "(1 - e2 - 3I + 2e134567)/5", [5 2]);
W = ga_pow (A, 0:4, [5 2]).';
W = W(:, any (W));
compare ("6 and 7.2, example 10: the matrix of powers W, without its zero columns and signs", abs (W), ...
         "[1 0 0 0; 1 1 0 1; 1 2 2 2; 1 1 6 5; 3 4 12 12]");
compare ("and its rank, beside ga_rank", [rank(W), ga_rank(A, [5 2])], "[4 4]");

disp ("-- Dargys and Acus, Spectral square roots of the multivector");
compare ("2 and 10: the size of the matrices of Cl(4,1)", ga_representation ([4 1]).size, "4");
A = "-1 + e3 - e12 + 0.5e123";
[T, D] = ga_diagonalize (A, [3 0]);
printf ("3: the multivector T of ga_diagonalize, for %s\n  computed:  %s\n", A, ga_text (ga_round (T, 4, [3 0]), [3 0]));
compare ("and the matrix of its diagonal form D", ga_matrix (ga_round (D, 12, [3 0]), [3 0]), "[-2+1.5i 0; 0 -0.5i]");
compare ("3.1: the root T*sqrt(D)/T", ga_apply (T, ga_sqrt (D, [3 0]), [3 0]), "(1 - 2e12 + e123)/2", [3 0]);
compare_roots ("4.1.1", "e1", [0 1], "(1 + e1)/sqrt(2)");
compare_roots ("4.2.2", "-1 + 2e2", [1 1], "sqrt(2/(sqrt(5) - 1))*e2 + sqrt((sqrt(5) - 1)/2)");
compare_roots ("5.1, example 1", A, [3 0], "(e3 + e12 - 2e123)/2");
compare_roots ("and, misprint corrected", A, [3 0], "(1 - 2e12 + e123)/2");
A = "-1 + 2e1 + e2 + 2e3 - 2e12 - 2e13 + e23 - e123";
compare_roots ("5.1, example 3, which is defective", A, [3 0], ...
               ["(" A " - 1 - e123)*inv(sqrt(2*sqrt(2) - 2) - sqrt(2*sqrt(2) + 2)*e123)"]);
expected = ["exp(-1)*(cos(1) + (2*cos(1) + sin(1))*e1 + (cos(1) + 2*sin(1))*e2 + 2*(cos(1) - sin(1))*e3", ...
            " - 2*(cos(1) + sin(1))*e12 - (2*cos(1) - sin(1))*e13 + (cos(1) - 2*sin(1))*e23 - sin(1)*e123)"];
printf ("and its ga_exact_exp, misprint corrected\n  computed:  %s\n  expected:  %s\n", ga_exact_exp (A, [3 0]), expected);
assert (ga_exact ([ga_exact_exp(A, [3 0]) " - " expected], [3 0]), "0");
X = ga_mul ("e2", ga_sqrt ("3 + 4e123", [3 0]), [3 0]);
D = ga_family (X, [3 0]);
compare ("5.1, equation 32: the square of its root of 3 + 4e123, moved along ga_family", ...
         ga_pow (ga_apply (ga_exp (D(:, 1), [3 0]), X, [3 0]), 2, [3 0]), "3 + 4e123", [3 0]);
compare_roots ("5.2", "e1 - 2e23", [1 2], "(sqrt(2 + sqrt(5))*(e1 - e123) + sqrt(-2 + sqrt(5))*(1 + e23))/2");
compare_roots ("5.3, example 1", "2 + e1 + e13", [2 1], ...
               "(sqrt(2 + sqrt(2)) + sqrt(2 - sqrt(2)))/2 + (sqrt(2 + sqrt(2)) - sqrt(2 - sqrt(2)))*(e1 + e13)/(2*sqrt(2))");
compare_roots ("5.3, example 2, in real numbers", "2 + e1 + 2e3 + e13", [2 1], ...
               "sqrt((sqrt(6) + 2)/2) + sqrt(sqrt(6) - 2)*(e1 + 2e3 + e13)/2");
compare_roots ("5.4, example 2, where the paper finds none", "e3 + e12", [0 3], "(1 + e3 + e12 - e123)/2");
counts = cellfun (@numel, ga_sqrt_formula ({"e1 + 2e2 + 2e3 + 2.9e4", "e1 + 2e2 + 2e3 + 3.1e4"}, [3 1]));
compare ("6.3, example 2: how many ga_sqrt_formula a vector with a positive, and a negative, square has", counts, "[0 2]");
compare ("7: how many ga_roots -1 has in Cl(4,1)", columns (ga_roots ("-1", [4 1])), "16");
compare_roots ("7, the isolated ones", "-1", [4 1], "e12345");
compare ("7, equation 99: the scalar part of a root", ...
         ga_sqrt ("1 + e1 + 2e12 + 3e123 + 4e1234 + 5e12345", [4 1])(1), "1.769", [], 1e-3);
compare_roots ("8, the root of B*A + C^2 in equation 106", "(2 + 3I)*(1 + 2I) + (3 + 4I)^2", [3 0], ...
               "sqrt((sqrt(1082) - 11)/2) + sqrt((sqrt(1082) + 11)/2)*I");
[A, B, C, D] = deal (multivector ("1 + e12", [3 0]), "2 - e3", "e1", "1 + e23");
X = ga_riccati_general (A, B, C, D)(1);
compare ("8, equation 104: X A X + C X + X D at a solution from ga_riccati_general", double (X * A * X + C * X + X * D), "2 - e3", [3 0]);

disp ("-- Newton's inverse in rings");
compare_text ("Polynomials: the series of 1/(1 - z - z^2)", strjoin (ga_exact_series_inv ([1 -1 -1], 7, [0 0])), "1 1 2 3 5 8 13");
compare ("Integers: 13 times its inverse modulo 2^16", mod (13 * ga_inv_mod (13, 2, 16, [0 0]), 2^16), "1");
