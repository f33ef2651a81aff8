## Shapes, batches, errors, cross-checks, and life inside Octave's process.
1;

function shapes ()
  assert (ga_inv ([1 0 0 1], [2 0]), [0.5 0 0 -0.5]);
  assert (ga_inv ("1 + e12", "Cl(2,0)"), [0.5; 0; 0; -0.5]);
  for convert = {@int8, @uint16, @int64, @single, @logical}
    assert (ga_reverse (convert{1} ([1 0 0 1]), int32 ([2 0])), [1 0 0 -1]);
  endfor
  assert (ga_mul ([0; 1], [1 2; 3 4], [0 1]), [-3 -4; 1 2]);
  assert (ga_pow ([2 0], 1:3, [1 0]), [2 4 8; 0 0 0]);
  assert (ga_charpoly ([1 2; 3 4], [1 0]), [1 -2 -8; 1 -4 -12]);
  assert (ga_minpoly ({"2", "e1"}, [1 0]), [0 1 -2; 1 0 -1]);
  assert (ga_eig ([1 2; 3 4], [1 0]), [-2 -2; 4 6]);
  assert (ga_text ([1 2; 3 0], [1 0]), {"1 + 3*e1", "2"});
  assert (size (ga_inv (zeros (8, 0), [3 0])), [8 0]);
  assert (ga_from_matrix (ga_matrix (1:8, [3 0]), [3 0]), (1:8).');
  assert (ga_from_matrix (ga_matrix (1:4, [0 2], "regular"), [0 2], "regular"), (1:4).');
  wide = ga_parse ({"2 + e{1,62}", "e{5}"}, [31 31]);
  assert (issparse (wide) && rows (wide) == 2^62);
  assert (ga_text (ga_mul (ga_inv (wide, [31 31]), "3", [31 31]), [31 31]), {"2 - e{1,62}", "3*e{5}"});
  assert (ga_inv (sparse ([2; 0]), [1 0]), sparse ([0.5; 0]));
  assert (ga_inv ("2e{64}", [64 0]), "0.5*e{64}");
  assert (ga_from_blob (ga_to_blob (wide(:, 1), [31 31]))(1), sparse (2));
endfunction

function failures ()
  A = [2 1 NaN Inf; 0 1 0 0];
  [X, ok] = ga_inv (A, [1 0]);
  assert ({X, ok}, {[0.5 NaN NaN NaN; 0 NaN NaN NaN], logical([1 0 0 0])});
  [X, ok] = ga_inv (A, [1 0], "faddeev");
  assert ({X, ok}, {[0.5 NaN NaN NaN; 0 NaN NaN NaN], logical([1 0 0 0])});
  [c, ok] = ga_minpoly (A, [1 0]);
  assert ({isnan(c(:, 1)).', ok}, {logical([0 0 1 1]), logical([1 1 0 0])});
  raises ("ga:singular", "column 2", @ga_inv, A, [1 0]);
  raises ("ga:nonfinite", "column 3", @ga_sin, A, [1 0]);
  raises ("ga:nolog", "", @ga_log, "-1", [1 0]);
  raises ("ga:overflow", "", @ga_exp, "1000", [1 0]);
  raises ("ga:noconvergence", "", @ga_refine, 2, 5, [0 0]);
  raises ("ga:size", "8 coefficients wanted", @ga_inv, 1:7, [3 0]);
  raises ("ga:size", "transpose", @ga_inv, ones (5, 8), [3 0]);
  raises ("ga:size", "argument 2", @ga_add, ones (2, 3), ones (2, 4), [1 0]);
  raises ("ga:type", "complex", @ga_grade, [1 0], 1i, [1 0]);
  raises ("ga:type", "struct", @ga_inv, struct (), [1 0]);
  raises ("ga:type", "", @ga_inv, {1}, [1 0]);
  raises ("ga:type", "", @ga_inv, @sin, [1 0]);
  raises ("ga:algebra", "no default", @ga_inv, [1 0]);
  raises ("ga:type", "4 arguments wanted", @ga_reorder, [1 0], [1 0], "bitmask");
  raises ("ga:algebra", "", @ga_inv, [1 0], [0.5 0.5]);
  raises ("ga:algebra", "'%s%n'", @ga_inv, [1 0], "%s%n");
  raises ("ga:option", "", @ga_inv, [1 0], [1 0], "quick");
  raises ("ga:parse", "position 5", @ga_inv, "1 + x", [1 0]);
  raises ("ga:blob", "", @ga_from_blob, uint8 (1:9));
  raises ("ga:limit", "65536", @ga_roots, "2", [5 5]);
  assert (columns (ga_roots ("2", [5 5], 3)), 3);
endfunction

function against_octave ()
  rand ("state", 2);
  for name = {"+", "--", "+++", "-+++", "++--", "0+++", "++++-", "-----", "+++---"}
    squares = (name{1} == "+") - (name{1} == "-");
    a = (rand (2^numel (squares), 1) - 0.5) / 5 + eye (2^numel (squares), 1);
    L = plain_matrix (a, squares);
    for pair = {@ga_inv, @ga_sqrt, @ga_exp, @ga_log; @inv, @sqrtm, @expm, @logm}
      assert (pair{1} (a, name{1}), pair{2} (L)(:, 1), 1e-12);
    endfor
    assert (ga_charpoly (a, name{1}, "full"), poly (L), 1e-10 * norm (poly (L)));
  endfor
endfunction

function exact_bits ()
  rand ("state", 3);
  A = pow2 (rand (8, 300) - 0.5, randi ([-1070 1020], 8, 300));
  assert (ga_parse (ga_text (A, "pga2"), "pga2"), A);
endfunction

function formulas ()
  rand ("state", 4);
  for n = 0:4
    for q = 0:n
      alg = [n - q, q];
      names = ga_blades (alg);
      used = find (n < 4 | mod (cellfun (@numel, names), 2));
      [formula, condition] = ga_sqrt_formula (strjoin (strcat ("c", strsplit (num2str (used)), "*", names(used)), " + "), alg);
      for trial = 1:12
        A = zeros (2^n, 1);
        A(used) = rand (numel (used), 1) - 0.5;
        A(1) += mod (trial, 3) / 2;
        eval (sprintf ("c%d = A(%d); ", [used; used]));
        [X, isolated] = ga_roots (A, alg);
        holds = find (eval (["[(" strjoin(condition, "), (") ")]"]));
        assert (numel (holds), nnz (isolated));
        for k = holds
          [distance, nearest] = min (max (abs (X - eval (formula{k})), [], 1) + ! isolated);
          assert (distance < 1e-8 && isreal (eval (formula{k})));
          isolated(nearest) = false;
        endfor
      endfor
    endfor
  endfor
  assert (ga_inv_mod ([3 0], 2, 4, [1 0]), [11 0]);
endfunction

function kibibytes = resident ()
  kibibytes = str2double (regexp (fileread ("/proc/self/status"), 'VmRSS:\s*(\d+)', "tokens", "once"){1});
endfunction

function no_growth ()
  bad = {[1 1 zeros(1, 254)], "1 + e1 + ", NaN(256, 2), "1 + e1"};
  for k = 1:104000
    if (k == 4000)
      before = resident ();
    endif
    try
      ga_inv (bad{1 + mod (k, 4)}, [8 0]);
    end_try_catch
  endfor
  assert (resident () - before < 1024);
endfunction

## An interrupt cannot be caught, so a second Octave reports what follows it. Each column of A has a
## logarithm, and the call takes seconds, so that only the interrupt can end it early.
function interrupted (call)
  script = ["setenv ('GA_NUM_THREADS', '2'); A = rand (256, 120000); A(1, :) = 100;" ...
            "system (sprintf ('(sleep 0.3; kill -INT %d) &', getpid ())); tic;" ...
            "unwind_protect, " call "; disp finished; unwind_protect_cleanup," ...
            "printf ('%.2f %d %g', toc, numel (lasterr ()), ga_inv (4, [0 0])); end_unwind_protect"];
  [~, output] = system (sprintf ("octave-cli -H -q --no-init-file --path '%s' --eval \"%s\" 2>/dev/null", fileparts (which ("ga_inv")), script));
  printf ("# signalled at 0.3 s; seconds at the stop, length of the error, and the next result: %s\n", strtrim (output));
  assert (str2num (output)(2:end), [0 0.25]);
endfunction

tap ("shapes, types, batches and sparse columns", @shapes);
tap ("errors and [X, ok]", @failures);
tap ("inv, sqrtm, expm, logm and poly on a matrix built in plain Octave", @against_octave);
tap ("print, then parse", @exact_bits);
if (strcmp (getenv ("GA_EXACT"), "ON"))
  tap ("ga_sqrt_formula gives the isolated roots", @formulas);
endif
tap ("100,000 failing calls do not grow the process", @no_growth);
tap ("Ctrl-C stops a batch", @() interrupted ("ga_log (A, [0 8])"));
tap ("Ctrl-C passes through try and catch", @() interrupted ("for k = 1:2, try, ga_log (A, [0 8]); catch, disp caught; end; end"));
tap ("Ctrl-C stops a list of roots", @() interrupted ("ga_roots ('2', [6 6], 30000)"));
for file = glob (fullfile (fileparts (which ("ga_inv")), {"*.m", "@multivector/multivector.m"})).'
  log = evalc ('[passed, count] = test (file{1}, "quiet", stdout);');
  fputs (stderr, log(1:end * (passed < count)));
  [~, name] = fileparts (file{1});
  tap (["the help and examples of " name], count > 0 && passed == count && numel (get_help_text (name)) > 40);
endfor
clear all;
tap ("clear all, then reload", isequal (ga_inv ("2e{1,7}", [20 20]), ga_parse ("-e{1,7}/2", [20 20])));
tap ();
