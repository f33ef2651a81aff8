## Shapes are made, moved and read back; fits and weighted means agree with matrix methods.
rand ("state", 1);
randn ("state", 1);

function near (found, wanted, tolerance = 1e-10)
  assert (found, wanted, tolerance * max ([1; abs(wanted(:))]));
endfunction

function same_ray (A, B)
  near (double (A) / norm (double (A)), double (B) / norm (double (B)));
endfunction

function [V, R, t] = random_motion (b, d)
  V = ga_from_pose (randn (3 + 4 * (d == 3), 1), b);
  T = to_transform (V, "homogeneous");
  [R, t] = deal (T(1:d, 1:d), T(1:d, end));
endfunction

function shapes_in (name, d)
  [b, is_conformal] = deal (ga_basis (name), name(1) == "c");
  [p, n, r] = deal (3 * randn (d, 1), randn (d, 1), 0.5 + rand ());
  n /= norm (n);
  across = null (n');
  across(:, 1) *= det ([across, n]);
  point = @(x) ga_point (p + x, b);
  if (is_conformal)
    join = @(varargin) wedge (varargin{:}, "einf");
  else
    join = @(varargin) varargin{1} & varargin{2} & {varargin{:}, b.I}{3};
  endif
  on_plane = arrayfun (@(k) point (across(:, k)), 1:d-1, "uniformoutput", false);
  same_ray (ga_line (p, 3 * n, b), join (point (0), point (n)));
  same_ray (ga_plane (p, 3 * n, b), join (point (0), on_plane{:}));
  ## Each row has a shape, its kind, a point of it or its centre, its direction and its radius.
  made = {point(0), "point", [], 0; ga_line(p, n, b), "line", n, Inf; ga_plane(p, n, b), {"line", "plane"}{d - 1}, {across, n}{d - 1}, Inf};
  if (is_conformal)
    made(end+1, :) = {ga_sphere(p, r, b), {"circle", "sphere"}{d - 1}, [], r};
    made(end+1, :) = {ga_sphere(p, -r, b), {"circle", "sphere"}{d - 1}, [], -r};
    made(end+1, :) = {point(-r * n) ^ point(r * n), "pair", n, r};
  endif
  if (is_conformal && d == 3)
    made(end+1, :) = {ga_circle(p, r, n, b), "circle", n, r};
    same_ray (made{end, 1}, point (r * across(:, 1)) ^ point (r * across(:, 2)) ^ point (-r * across(:, 1)));
  endif
  [V, R, t] = random_motion (b, d);
  for row = made.'
    [A, kind, direction, radius] = row{:};
    moved = sandwich (V, A);
    forms = {moved};
    if (is_conformal && ! (d == 2 && strcmp (kind, "pair")))
      forms{2} = polarity (moved);
      near (double (multivector (text (moved, "null"), name)), double (moved));
    endif
    for form = forms
      s = shape (form{1});
      centre = R * p + t;
      if (strcmp (kind, "line"))
        centre -= R * direction * (R * direction)' * centre;
      elseif (strcmp (kind, "plane"))
        centre = R * direction * (R * direction)' * centre;
      endif
      assert (s.kind, kind);
      near (s.position, centre);
      assert (s.radius, radius, 1e-10);
      assert (isempty (s.direction), isempty (direction));
      if (! isempty (direction))
        near (s.direction, R * direction);
      endif
    endfor
    if (radius > 0)
      same_ray (sandwich (between (A, moved), A), moved);
    endif
  endfor
  if (is_conformal)
    [A, B] = deal (ga_circle (p, r, n, b), ga_circle (t, 3, R * n, b));
    same_ray (sandwich (between (A, B), A), B);
  endif
  near (coordinates (project (ga_point (t, b), ga_plane (p, n, b))), t - n * n' * (t - p));
  near (coordinates (project (ga_point (t, b), ga_line (p, n, b))), p + n * n' * (t - p));
endfunction

function shapes ()
  for repeat = 1:10
    shapes_in ("pga2", 2);
    shapes_in ("pga3", 3);
    shapes_in ("cga2", 2);
    shapes_in ("cga3", 3);
  endfor
  assert ({ga_shape(ga_sphere (zeros (3, 2), [1 2], "cga3"), "cga3").radius}, {1, 2});
  assert (ga_shape (ga_point ([1e8; 1; 2], "cga3"), "cga3").kind, "point");
  raises ("ga:type", "not a blade", @ga_shape, "e12 + e03", "pga3");
  raises ("ga:type", "one grade", @ga_shape, "1 + e1", "pga3");
  raises ("ga:singular", "infinity", @ga_shape, "e01", "pga3");
  raises ("ga:singular", "direction is zero", @ga_line, [0; 0], [0; 0], "pga2");
  raises ("ga:algebra", "conformal", @ga_sphere, [0; 0], 1, "pga2");
  raises ("ga:algebra", "", @ga_shape, "e1", [3 0]);
endfunction

function fits ()
  for row = {"pga2", 2, 0; "pga3", 3, 0; "cga3", 3, 0; "pga3", 3, 5e6; "cga3", 3, 5e6; [3 0], 3, NaN}.'
    [alg, d, far] = row{:};
    [x, weights] = deal (10 * randn (d, 20) + max (far, 0), rand (1, 20));
    y = orth (randn (d)) * x + randn (d, 20) + 3;
    centres = [x; y] * weights' / sum (weights) * ! isnan (far);
    [U, ~, W] = svd ((y - centres(d+1:end)) .* weights * (x - centres(1:d))');
    U(:, end) *= det (U * W');
    V = ga_fit (ga_point (x, alg), ga_point (y, alg), alg, weights);
    T = ga_to_transform (V, alg, "homogeneous");
    near (T(1:d, 1:d), U * W');
    assert (ga_move (V, centres(1:d), alg), centres(d+1:end), 1e-7);
  endfor
  line = ga_point (5e6 + [0.1; 0.7; 0.3] * (1:9), "pga3");
  raises ("ga:singular", "line", @ga_fit, line, line, "pga3");
  raises ("ga:option", "negative", @ga_fit, line, line, "pga3", -(1:9));
  raises ("ga:size", "9 weights", @ga_fit, line, line, "pga3", 1:4);
  V = multivector (ga_from_pose (randn (4, 3), [3 0]), [3 0]);
  near (double (ga_mean (V, [2 1 0])), double (ga_mean (V([1 1 2]))));
  near (double (log (-V, "short")), double (log (V, "short")));
  assert (all (abs (log (V, "short")) <= pi / 2));
endfunction

function drawing ()
  warning ("off", "Octave:gnuplot-graphics");
  graphics_toolkit ("gnuplot");
  figure ("visible", "off");
  b = ga_basis ("cga3");
  ga_draw (ga_sphere ([0; 0; 0], 2, b), "alpha", 0.3, "label", "S_1");
  ga_draw ([ga_line([0; 0; 0], [1; 0; 0], b), ga_plane([0; 0; 1], [0; 0; 1], b)], "alpha", 0.5);
  assert (get (findobj (gca (), "type", "text"), "string"), "  S_1");
  assert ([get(findobj (gca (), "type", "surface"), "facealpha"), get(findobj (gca (), "type", "patch"), "facealpha")], [0.3 0.5]);
  near (get (findobj (gca (), "tag", "ga_draw_flats"), "xdata")(1:2), xlim ());
  raises ("ga:option", "label", @ga_draw, b.e1, "label", {"a", "b"});
  raises ("ga:option", "alpha", @ga_draw, b.e1, "alpha", 2);
  close all;
endfunction

tap ("labels, transparency, and flats across the view", @drawing);
tap ("shapes", @shapes);
tap ("fits, weighted means and short logarithms", @fits);
tap ();
