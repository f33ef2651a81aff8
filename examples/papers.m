## The papers' examples, each beside its published value.
1;

function compare (title, found, published, alg)
  if (nargin > 3)
    shown = ga_text (round (found * 1e12) / 1e12, alg);
    wanted = ga_parse (published, alg);
  else
    shown = mat2str (found);
    wanted = str2num (published);
  endif
  printf ("%s\n  computed:  %s\n  published: %s\n", title, shown, published);
  assert (found, wanted, 1e-12);
endfunction

A = "1 + e1 - 2e23 + e134";
compare (["Prodanov, example 6: ga_inv of " A " in Cl(2,2)"], ga_inv (A, [2 2]), ...
         "1 + e1 + (2e23 - 2e34 + 4e123 - e134)/3", [2 2]);
compare ("and its ga_charpoly", ga_charpoly (A, [2 2]), "[1 -4 -2 12 -3]");

A = "1 - 2e15 + 5e134";
compare (["Prodanov, example 7: ga_inv of " A " in Cl(2,5)"], ga_inv (A, [2 5]), "(1 + 2e15 - 5e134)/22", [2 5]);
compare ("and its reduced ga_charpoly", ga_charpoly (A, [2 5], "span"), "[1 -4 48 -88 484]");

A = "-1 + e3 - e12 + 0.5e123";
compare (["Dargys and Acus, 5.1, example 1, misprint corrected: ga_sqrt of " A " in Cl(3,0)"], ...
         ga_sqrt (A, [3 0]), "(1 - 2e12 + e123)/2", [3 0]);
compare ("Dargys and Acus, 7: how many ga_roots -1 has in Cl(4,1)", columns (ga_roots ("-1", [4 1])), "16");
