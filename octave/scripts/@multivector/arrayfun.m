## varargout = arrayfun (f, varargin)
##
## A call of f for each element. Results that are multivectors make an array of them.

function varargout = arrayfun (f, varargin)
  count = find ([cellfun(@(x) ischar (x) && any (strcmpi (x, {"uniformoutput", "errorhandler"})), varargin), true], 1) - 1;
  options = varargin(count+1:numel (varargin));
  cells = cellfun (@(x) num2cell (x), varargin(1:count), "uniformoutput", false);
  [varargout{1:nargout}] = cellfun (f, cells{:}, options{:}, "uniformoutput", false);
  place = find (strcmpi (options, "uniformoutput"), 1, "last");
  if (isempty (place) || options{place + 1})
    for k = 1:numel (varargout)
      if (! all (cellfun (@(x) numel (x) == 1, varargout{k}(:))))
        error ("ga:size", "multivector: arrayfun wants one value for each element; set UniformOutput to false");
      endif
      varargout{k} = reshape ([varargout{k}{:}], size (varargout{k}));
    endfor
  endif
endfunction
