## Every row of cases.tsv and spellings.tsv.
1;

function table = rows_of (name)
  lines = strsplit (strtrim (fileread (["data/" name])), "\n")(2:end);
  table = cellfun (@(line) ostrsplit (line, "\t"), lines, "uniformoutput", false);
endfunction

function near (found, wanted)
  assert (size (found), size (wanted));
  assert (max ([0; abs(nonzeros (found - wanted))]) <= 1e-12 * max ([0; abs(nonzeros (wanted))]));
endfunction

function same_set (found, wanted, alg)
  wanted = ga_parse (setdiff (strsplit (wanted, ";"), "-"), alg);
  assert (columns (found), columns (wanted));
  for x = wanted(:, 1:columns (wanted))
    assert (isempty (x) || min (max (abs (found - x), [], 1)) <= 1e-12 * max (abs (x)));
  endfor
endfunction

function run_case (~, alg, check, A, wanted)
  [name, option] = strtok (check, "_");
  option = strsplit (option, "_")(2:end);
  switch (check)
    case {"inv", "adj", "exp"}
      near (feval (["ga_" check], A, alg), ga_parse (wanted, alg));
    case {"sqrt", "log"}
      near (feval (["ga_" check], A, alg, "principal"), ga_parse (wanted, alg));
    case {"det", "minpoly", "charpoly", "charpoly_span", "charpoly_full"}
      near (feval (["ga_" name], A, alg, option{:}), str2num (wanted));
    case "singular"
      raises ("ga:singular", "", @ga_inv, A, alg);
    case "no_root"
      raises ("ga:noroot", "none exists", @ga_sqrt, A, alg);
    case "has_root"
      near (ga_pow (ga_sqrt (A, alg), 2, alg), ga_parse (A, alg));
    case {"roots", "all_roots"}
      [X, isolated] = ga_roots (A, alg);
      near (ga_mul (X, X, alg), repmat (ga_parse (A, alg), 1, columns (X)));
      same_set (X(:, isolated | strcmp (check, "all_roots")), wanted, alg);
    case "riccati"
      [X, isolated] = ga_riccati (strsplit (A, ";"){:}, alg);
      same_set (X(:, isolated), wanted, alg);
    otherwise
      error ("unknown check %s", check);
  endswitch
  if (! strcmp (getenv ("GA_EXACT"), "ON"))
    return;
  elseif (any (strcmp (name, {"inv", "adj", "det"})))
    assert (feval (["ga_exact_" name], A, alg), wanted);
  elseif (any (strcmp (name, {"minpoly", "charpoly"})))
    assert (["[" strjoin(feval (["ga_exact_" name], A, alg, option{:}), ",") "]"], wanted);
  elseif (strcmp (name, "singular"))
    raises ("ga:singular", "", @ga_exact_inv, A, alg);
  endif
endfunction

function run_spelling (alg, text, wanted, ~)
  try
    found = ga_text (ga_parse (text, alg), alg);
  catch failure
    assert (strncmp (failure.identifier, "ga:", 3) && ! isempty (strfind (failure.message, "position")));
    found = "error";
  end_try_catch
  assert (found, wanted);
endfunction

for row = rows_of ("cases.tsv")
  tap (strjoin (row{1}(1:3), " "), @() run_case (row{1}{:}));
endfor
for row = rows_of ("spellings.tsv")
  tap (["spelling: " row{1}{2}], @() run_spelling (row{1}{:}));
endfor
tap ();
