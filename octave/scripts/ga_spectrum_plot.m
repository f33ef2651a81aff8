## ga_spectrum_plot (A, alg)
## ga_spectrum_plot (M)
## [values, root_values] = ga_spectrum_plot (...)
##
## Draws the eigenvalues of A, or of a multivector object M, and those of its
## square roots in the complex plane.  An eigenvalue on the marked negative axis
## rules out the principal root, and over R it must be repeated for any root to
## exist.  At most 64 roots are drawn.  With outputs, nothing is drawn;
## root_values has a column for each root.
##
## Example:
##
##   >> disp (ga_spectrum_plot ("5 + 4e1", [1 0]).')
##      1   9
##
## See also: ga_eig, ga_roots, ga_sqrt.

function [values, root_values] = ga_spectrum_plot (A, alg)
  if (nargin == 1 && isa (A, "multivector"))
    alg = algebra (A);
    A = double (A);
  elseif (nargin != 2)
    error ("ga:algebra", "ga_spectrum_plot: a multivector and its algebra are wanted");
  endif
  spectrum = ga_eig (A, alg);
  if (columns (spectrum) != 1)
    error ("ga:size", "ga_spectrum_plot: one multivector wanted, %d found", columns (spectrum));
  endif
  [principal, is_principal] = ga_sqrt (A, alg, "principal");
  [found, has_root] = ga_sqrt (A, alg);
  [~, name] = ga_from_blob (ga_to_blob (A, alg));
  if (! has_root)
    found = {};
  elseif (isempty (regexp (name, '^Cl\(\d+,\d+,|^[-+]*0', "once")))  # ga_roots needs r = 0
    found = ga_roots (A, alg, 64);
  endif
  root_spectra = ga_eig (found, alg);
  if (nargout > 0)
    values = spectrum;
    root_values = root_spectra;
    return;
  endif

  reach = 1.25 * max ([abs([spectrum; root_spectra(:)]); realmin]);
  newplot ();
  layers = line ([-reach 0], [0 0], "color", [1 0.75 0.7], "linewidth", 6);
  labels = {"negative axis"};
  mark = @(z, varargin) line (real (z(:)), imag (z(:)), "linestyle", "none", varargin{:});
  if (has_root)
    layers(end+1) = mark (root_spectra, "marker", "o", "markersize", 9, "color", [0 0.35 0.8]);
    labels{end+1} = "roots";
  endif
  if (is_principal)
    layers(end+1) = mark (ga_eig (principal, alg), "marker", ".", "markersize", 18, "color", [0 0.35 0.8]);
    labels{end+1} = "principal root";
  endif
  layers(end+1) = mark (spectrum, "marker", "x", "markersize", 10, "linewidth", 2, "color", "k");
  labels{end+1} = "eigenvalues of A";
  [distinct, ~, which] = unique (round (spectrum / reach * 1e4) * reach / 1e4);
  for k = find (accumarray (which(:), 1) > 1).'
    text (real (distinct(k)), imag (distinct(k)) + reach / 12, sprintf ("%d times", nnz (which == k)), ...
          "horizontalalignment", "center");
  endfor
  verdicts = {"no real square root", "square roots, but no principal one", "a principal square root"};
  title (sprintf ("%s: %s", name, verdicts{1 + has_root + is_principal}));
  xlabel ("real part");
  ylabel ("imaginary part");
  axis (reach * [-1 2 -1 1]);  # the legend takes the empty right side
  grid on;
  box on;
  legend (layers, labels, "location", "northeast");
endfunction

%!test
%! [values, root_values] = ga_spectrum_plot ("5 + 4e1", [1 0]);
%! assert (values, [1; 9], 1e-14);
%! assert (sort (root_values .^ 2), repmat ([1; 9], 1, 4), 1e-13);
%!test
%! [~, root_values] = ga_spectrum_plot ("e1", [2 0]);
%! assert (columns (root_values), 0);

%!demo
%! ga_spectrum_plot ("-1 + e3 - e12 + 0.5e123", [3 0]);
