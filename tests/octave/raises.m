## Asserts that f (varargin{:}) raises this identifier, with these words in its message.

function raises (identifier, words, f, varargin)
  try
    [~] = f (varargin{:});
  catch failure
    assert (failure.identifier, identifier);
    assert (isempty (words) || ! isempty (strfind (failure.message, words)), "%s", failure.message);
    return;
  end_try_catch
  error ("%s was not raised", identifier);
endfunction
