## The multivector class.
1;

function arithmetic ()
  b = ga_basis ([3 0]);
  M = 1 + 2 * b.e12;
  assert (cellfun (@char, {M - 1, -M, +M, M * "e1", b.e1 / M * 5, M \ 5, M ^ 2, sqrt(M ^ 2), inv(b.I), wedge(b.e1, M + b.e3), dual(b.e1), grade(M, 2), reverse(M)}, "uniformoutput", false),
          {"2*e12", "-1 - 2*e12", "1 + 2*e12", "e1 - 2*e2", "e1 - 2*e2", "1 - 2*e12", "-3 + 4*e12", "1 + 2*e12", "-e123", "e1 + e13", "e23", "2*e12", "1 - 2*e12"});
  assert ({det(M), poly(M, "span"), norm(M), eig(b.e1), rank(M)}, {25, [1 -2 5], sqrt(5), [-1; -1; 1; 1], 2});
  assert (double ([exp(log (M)), sin(M) ^ 2 + cos(M) ^ 2, tan(M) * cos(M), tanh(M) * cosh(M), e ^ M]), double ([M, 1, sin(M), sinh(M), exp(M)]), 1e-13);
  assert (M == "1 + 2e12" && M != 1 && multivector (3, "sta") == 3);
  raises ("ga:algebra", "mixed", @plus, M, multivector ("1", "sta"));
  raises ("ga:type", "wedge", @power, b.e1, b.e2);
  raises ("ga:type", "struct", @mtimes, M, struct ());
  raises ("ga:singular", "", @inv, 1 + b.e1);
endfunction

function arrays ()
  b = ga_basis ([2 0]);
  A = [b.e1, b.e2; b.I, b.e1 + 1];
  assert ({size(A), numel(A), char(A(2, 1)), char(A(end)), char(A.'(1, 2)), size(A(:, 1))}, {[2 2], 4, "e12", "1 + e1", "e12", [2 1]});
  assert (A .* A == 1, logical ([1 1; 0 0]));
  A(3, 1) = 5;
  A(1, :) = [];
  assert (cellstr (char (A)), {"e12"; "5"; "1 + e1"; "0"});
  fresh(2) = b.e2;
  assert (double (fresh), [0 0; 0 0; 0 1; 0 0]);
  assert (evalc ("fresh"), "fresh = 1x2 multivectors in Cl(2,0)\n  (1,1)  0\n  (1,2)  e2\n");
  one = fresh(2);
  assert (evalc ("one"), "one = e2  in Cl(2,0)\n");
  raises ("ga:size", "", @plus, A, fresh);
endfunction

function check_saved (file)
  saved = load (file);
  assert (saved.dense == multivector ({"1 + 0.1e01", "e123"; "0", "-2"}, "pga3"), true (2));
  assert (char ([saved.wide, 1](1) * 2), "6 + 2*e{1,40}");
endfunction

function saving ()
  save_and_check (load ("data/format-1/object.bin"), @check_saved);
endfunction

function drawing ()
  warning ("off", "all");
  graphics_toolkit ("gnuplot");
  figure ("visible", "off");
  ga_spectrum_plot (multivector ("5 + 4e1", [1 0]));
  assert (sort (get (findobj (gca (), "marker", "x"), "xdata")), [1 9], 1e-14);
  assert (! isempty (strfind (get (get (gca (), "title"), "string"), "a principal")));
  ga_spectrum_plot ("e1", [2 0]);
  assert (! isempty (strfind (get (get (gca (), "title"), "string"), "no real")));
endfunction

function methods_and_display ()
  b = ga_basis ([3 0]);
  M = [1 + b.e1, b.e2, 2 * b.e12; b.e3, 3 + 0 * b.e1, b.e1];
  assert ({M.e12, M(1).e1, M(1, 3).e21, char(~M(1, 3))}, {[0 0 2; 0 0 0], 1, -2, "-2*e12"});
  assert (cellstr (char (sum (M))), {"1 + e1 + e3"; "3 + e2"; "e1 + 2*e12"});
  assert (cellstr (char (prod (M, 2))), {"-2 - 2*e1"; "-3*e13"});
  assert (all (cumprod (M, 2)(:, 3) == prod (M, 2)) && all (cumsum (M)(2, :) == sum (M)));
  assert (char (mean (M(:, 2))), "1.5 + 0.5*e2");
  assert ({char(sum (M([]))), char(prod (M([]))), size(sum (M, 3)), size(M, 2), size(M, 5)}, {"0", "1", [2 3], 3, 1});
  assert ({abs(M(1, 3)), char(round (M(1) * 1.26, 1)), char(inner (M(1), b.e1))}, {2, "1.3 + 1.3*e1", "1 + e1"});
  assert (char (ga_apply (b.e1, b.e2)), "-e2");
  raises ("ga:option", "dimension", @sum, M, 0);
  lastwarn ("");
  evalc ("b.e1'; [~, id] = lastwarn ();");
  assert (id, "ga:transpose");
  assert (disp (pi * b.e1), "3.1416*e1\n");
  assert (char (pi * b.e1), "3.141592653589793*e1");
  lines = strsplit (disp (b.e1 * (1:1e5)), "\n");
  assert (lines([1 11 21]), {"  (1,1)  e1", "  ... 99980 more", "  (1,100000)  100000*e1"});
endfunction

tap ("methods, reductions and display", @methods_and_display);
tap ("an object of format 1, as text", @() check_saved ("data/format-1/object.txt"));
tap ("an object of format 1, in binary", @() check_saved ("data/format-1/object.bin"));
tap ("operators and functions", @arithmetic);
tap ("arrays and display", @arrays);
tap ("save and load", @saving);
tap ("the spectrum plot", @drawing);
tap ();
