## ga_draw (A, alg, ...)
## ga_draw (M, ...)
## handles = ga_draw (...)
##
## Draws each column of A, or each element of the object M, into the current
## axes, in a model of 2 or 3 dimensions: points, lines, planes, circles and
## spheres, and rotors and motors as frames with red, green and blue axes.
##
## A vector of Cl(d,0) is an arrow, and a bivector a disc.  In the conformal
## model both the direct and the dual form of a circle or sphere are drawn.  A
## blade is drawn as an object, even if it could be a half turn, unless another
## column is a motor.  Lines and planes are drawn across the view.
##
## Further arguments are a line style such as "r--", and pairs such as
## "color", "r" or "linewidth", 2.  "scale", s gives the length of a frame's axes.
## "label", names writes a text, or one of a cell array, beside each element.
## "alpha", a fills planes, circles and spheres with that opacity, from 0 to 1.
##
## Example:
##
##   >> ga_draw (ga_point ([0 1 1; 0 0 2], "pga2"), "pga2", "color", "r")
##
## See also: ga_point, ga_from_pose, ga_parse_poses.

function handles = ga_draw (A, varargin)
  if (nargin > 0 && isa (A, "multivector"))
    alg = algebra (A);
  elseif (nargin < 2)
    error ("ga:algebra", "ga_draw: a multivector and its algebra are wanted");
  else
    alg = varargin{1};
    varargin(1) = [];
    A = multivector (A, alg);
  endif
  shapes = __ga_shapes__ (A(:).', alg);
  [style, options] = read_style (varargin, numel (A));
  was_held = ishold ();
  hold on;
  unwind_protect
    drawn = draw_shapes (shapes, style, options);
  unwind_protect_cleanup
    if (! was_held)
      hold off;
    endif
  end_unwind_protect
  if (nargout > 0)
    handles = drawn;
  endif
endfunction

function [style, options] = read_style (words, count)
  style = {};
  options = struct ("scale", [], "alpha", 0, "label", {{}});
  if (mod (numel (words), 2))
    if (! ischar (words{1}))
      error ("ga:option", "ga_draw: a line style, or pairs of a name and a value, wanted after the algebra");
    endif
    style = words(1);
    words(1) = [];
  endif
  for k = 1:2:numel (words)
    value = words{k+1};
    is_number = isnumeric (value) && isscalar (value);
    if (! any (strcmpi (words{k}, fieldnames (options))))
      style(end+1:end+2) = words(k:k+1);
    elseif (strcmpi (words{k}, "scale") && ! (is_number && value > 0))
      error ("ga:option", "ga_draw: the scale must be a positive number");
    elseif (strcmpi (words{k}, "alpha") && ! (is_number && value >= 0 && value <= 1))
      error ("ga:option", "ga_draw: alpha must be a number from 0 to 1");
    elseif (! strcmpi (words{k}, "label"))
      options.(lower (words{k})) = value;
    elseif ((ischar (value) || iscellstr (value)) && numel (cellstr (value)) == count)
      options.label = cellstr (value);
    else
      error ("ga:option", "ga_draw: one label is wanted for each of the %d elements", count);
    endif
  endfor
endfunction

function handles = draw_shapes (shapes, style, options)
  d = rows (shapes.points);
  is_first = isempty (get (gca (), "children"));
  [limits, reach] = scene (shapes, d);
  is_ours = is_first || strcmp (xlim ("mode"), "auto") || isequal (axis (), getappdata (gca (), "ga_draw_limits"));
  if (! is_ours && numel (axis ()) >= 2 * d)
    limits = reshape (axis ()(1:2*d), 2, d)';
  endif
  handles = [];
  if (! isempty (shapes.points))
    handles(end+1) = curve (shapes.points, style{:});
    if (strcmp (get (handles(end), "marker"), "none"))
      set (handles(end), "marker", ".", "markersize", 14);
    endif
    set (handles(end), "linestyle", "none");
  endif
  flats = cellfun (@(flat) __ga_clip__ (flat{:}, limits), shapes.flats, "uniformoutput", false);
  outlines = [cellfun(@(round) round_outline (round{:}), shapes.rounds, "uniformoutput", false), ...
              cellfun(@arrow_outline, shapes.arrows, "uniformoutput", false)];
  for group = {outlines, cellfun(@(flat) [flat, NaN(d, 1)], flats, "uniformoutput", false); "", "ga_draw_flats"}
    if (! isempty (group{1}))
      handles(end+1) = curve ([group{1}{:}], style{:}, "tag", group{2});
    endif
  endfor
  if (options.alpha > 0 && ! isempty ([outlines, flats]))
    handles = [handles, fill_shapes(shapes.rounds, flats, get (handles(end), "color"), options.alpha)];
  endif
  if (! isempty (shapes.frames))
    handles = [handles, draw_frames(shapes.frames, style, [options.scale, reach / 5](1))];
  endif
  for k = find (all (isfinite (shapes.anchors(:, 1:numel (options.label))), 1))
    handles(end+1) = text (num2cell (shapes.anchors(:, k)){:}, ["  " options.label{k}], "interpreter", "none", "verticalalignment", "bottom");
  endfor
  if (is_first)
    view (d);
    grid on;
    xlabel ("x");
    ylabel ("y");
    zlabel ("z");
  endif
  if (! isempty (handles) && is_ours)
    axis equal;
    axis (scene (shapes, d)'(:)');
    setappdata (gca (), "ga_draw_limits", axis ());
    space_ticks (d);
  endif
endfunction

## About five round numbers on the longest axis, and the same step on the others, so none overlap.
function space_ticks (d)
  limits = reshape (axis ()(1:2*d), 2, d);
  least = max (diff (limits)) / 6;
  steps = 10 ^ floor (log10 (least)) * [1 2 5 10];
  step = steps(find (steps >= least, 1));
  for k = 1:d
    set (gca (), ["xyz"(k) "tick"], step * (ceil (limits(1, k) / step):floor (limits(2, k) / step)) + 0);  # no -0
  endfor
endfunction

function handles = fill_shapes (rounds, flats, color, alpha)
  handles = [];
  look = {"facecolor", color, "facealpha", alpha, "edgecolor", "none"};
  faces = flats(cellfun ("columns", flats) > 2);
  for round = rounds
    [centre, radius, directions] = round{1}{:};
    if (columns (directions) == 2)
      faces{end+1} = round_outline (centre, radius, directions)(:, 1:end-1);
    else
      [x, y, z] = sphere (24);
      handles(end+1) = surface (centre(1) + radius * x, centre(2) + radius * y, centre(3) + radius * z, look{:});
    endif
  endfor
  for face = faces(:).'  # as a fan of triangles, which every graphics toolkit can fill
    count = columns (face{1});
    handles(end+1) = patch ("vertices", face{1}', "faces", [ones(1, count - 2); 2:count-1; 3:count]', look{:});
  endfor
endfunction

function known = drawn_points (d)
  known = zeros (d, 0);
  for drawn = findobj (gca (), "type", "line", "-not", "tag", "ga_draw_flats").'
    xyz = get (drawn, {"xdata", "ydata", "zdata"}(1:d));
    if (! isempty (xyz{d}))
      known = [known, cell2mat(cellfun (@(x) x(:).', xyz(:), "uniformoutput", false))];
    endif
  endfor
  known = known(:, all (isfinite (known), 1));
endfunction

## The box that holds what is drawn and what is to be, and half its greatest width. It has a margin,
## since a stroke on the very edge may be left out.
function [limits, reach] = scene (shapes, d)
  known = [drawn_points(d), shapes.points, reshape(shapes.frames(1:d, end, :), d, []), shapes.arrows{:}];
  for round = shapes.rounds
    known = [known, round{1}{1} + [-1 1] .* round{1}{2} .* sqrt(sumsq (round{1}{3}, 2))];
  endfor
  for flat = shapes.flats  # its nearest point, so that it shows
    [support, directions] = flat{1}{:};
    middle = mean ([known, zeros(d, isempty (known))], 2);
    known(:, end+1) = support + directions * directions' * (middle - support);
  endfor
  known = [known, zeros(d, isempty (known))];
  limits = [min(known, [], 2), max(known, [], 2)];
  reach = max (diff (limits, 1, 2)) / 2;
  margin = max ([reach / 8; 1e3 * eps * abs(limits(:)); reach == 0]);
  reach += (reach == 0);
  limits += [-1 1] * margin;
endfunction

function handle = curve (xyz, varargin)
  coordinates = num2cell (xyz, 2);
  handle = feval ({"plot", "plot3"}{rows (xyz) - 1}, coordinates{:}, varargin{:});
endfunction

## An outline is columns of coordinates, with NaN between its strokes.
function xyz = round_outline (centre, radius, directions)
  turn = [linspace(0, 2 * pi, 73), NaN];
  unit = [cos(turn); sin(turn)];
  if (columns (directions) == 3)
    parallels = arrayfun (@(t) [cos(t) * unit; sin(t) + 0 * turn], (-2:2) * pi / 6, "uniformoutput", false);
    meridians = arrayfun (@(t) [[cos(t); sin(t)] * unit(1, :); unit(2, :)], (0:3) * pi / 4, "uniformoutput", false);
    unit = [parallels{:}, meridians{:}];
  endif
  xyz = centre + radius * directions * unit;
endfunction

function xyz = arrow_outline (tip)
  barb = null (tip')(:, 1) * norm (tip) / 25;
  xyz = [0 * tip, tip, 0.88 * tip + barb, NaN * tip, tip, 0.88 * tip - barb, NaN * tip];
endfunction

function handles = draw_frames (frames, style, scale)
  d = rows (frames) - 1;
  colors = [0.85 0.1 0.1; 0.1 0.6 0.1; 0.1 0.25 0.9];
  origins = frames(1:d, end, :);
  for k = 1:d
    strokes = [origins, origins + scale * frames(1:d, k, :), NaN * origins];
    handles(k) = curve (reshape (strokes, d, []), style{:});
    if (! any (strcmpi (style, "color")))
      set (handles(k), "color", colors(k, :));
    endif
  endfor
endfunction

%!error id=ga:algebra ga_draw ("e1", [4 0])
%!error id=ga:type ga_draw ("1 + e1", [3 0])

%!demo
%! P = multivector (ga_point ([1 0 0 -1; 0 1 0 0; 0 0 1 0], "cga3"), "cga3");
%! ga_draw (wedge (P(1), P(2), P(3), P(4)));
%! ga_draw (P, "color", "r");
