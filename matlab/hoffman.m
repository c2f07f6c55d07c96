function [h, failure] = hoffman(varargin)
%HOFFMAN Proved brackets for the Hoffman constants of matrices, LPs and polyhedra.
%   H = HOFFMAN(F, A, B, AEQ, BEQ, LB, UB) brackets the constant of the polyhedron
%   A*x <= B, AEQ*x = BEQ, LB <= x <= UB. The arguments are those of LINPROG: later ones
%   may be left out, and any may be []. H = HOFFMAN(PROBLEM) takes LINPROG's structure,
%   one with the fields A and b, or a COBRA model.
%
%   H = HOFFMAN(A) brackets H0, the constant of the cone A*x <= 0.
%
%   H = HOFFMAN(COMMAND, ...) runs 'bound', 'local', 'global', 'chi', 'partition',
%   'distance', 'check', 'ranges' or 'verify'. The name of a file may stand for the arrays.
%
%   H = HOFFMAN('check', F, A, B, ..., 'point', X) proves the LP's H.status and optimal value,
%   and brackets the distance from LINPROG's X to the optimal solutions in H.point.distance.
%
%   H = HOFFMAN(..., NAME, VALUE) passes an option of the command line, such as
%   'residual_norm', 2, 'hard', {'bounds'}, 'optimal', true, 'deadline', 60 or 'point', X.
%   'verify' takes the file to check as 'certificate', FILE.
%
%   H has the fields of the command's JSON, such as lower, upper, guarantee and witness.
%   Rows count from 1, and an unknown upper bound is Inf. 'ranges' adds the vectors
%   H.min and H.max, with Inf for an infinite end and NaN for an unfinished one.
%
%   [H, FAILURE] = HOFFMAN(...) raises no error for bad input. H is then [], and FAILURE
%   has the error's code, text and fields, as each of H.notices has for a warning.
%
%   It runs the program hoffman from the system's path, or the one that the environment
%   variable HOFFMAN_PROGRAM names.
%
%   Example:
%       h = hoffman([], [1 0.01; -1 0.01], [1; 1], [], [], [-Inf; 0]);
%       fprintf('%g <= H <= %g (%s)\n', h.lower, h.upper, h.guarantee);

    folder = tempname();
    mkdir(folder);
    cleanup = onCleanup(@() remove_folder(folder));

    try
        [command, inputs, options] = split_arguments(varargin);
        words = [{command, input_file(inputs, folder)}, option_words(command, options, folder)];
        [h, failure] = run_program(words, folder);
    catch fault
        if nargout < 2 || ~strcmp(fault.identifier, 'hoffman:input')
            rethrow(fault);
        end
        [h, failure] = deal([], notice('bad-call', fault.message));
    end
    if ~isempty(failure) && nargout == 2
        return;
    elseif ~isempty(failure) && strcmp(failure.code, 'no-program')
        error('hoffman:program', '%s', failure.text);
    elseif ~isempty(failure)
        error('hoffman:failed', '%s', failure.text);
    end
    if isfield(h, 'upper') && isempty(h.upper)
        h.upper = Inf;
    end
    if isfield(h, 'lower') && isempty(h.lower)
        h.lower = -Inf;
    end
    for k = 1:numel(h.warnings)
        warning('hoffman:warning', '%s', h.warnings{k});
    end
end

function [command, inputs, options] = split_arguments(given)
    commands = {'bound', 'local', 'global', 'chi', 'partition', 'distance', 'check', 'ranges', 'verify'};
    given = cellfun(@plain_text, given, 'UniformOutput', false);
    command = '';
    if ~isempty(given) && ischar(given{1}) && any(strcmp(given{1}, commands))
        command = given{1};
        given(1) = [];
    end
    if isempty(given)
        error('hoffman:input', 'hoffman needs a matrix, the arguments of linprog or the name of a file.');
    end
    count = find([cellfun(@ischar, given(2:end)), true], 1);
    inputs = given(1:count);
    options = given(count + 1:end);
    if isempty(command) && count == 1 && ~isstruct(inputs{1}) && ~ischar(inputs{1})
        command = 'bound';
    elseif isempty(command) && ischar(inputs{1})
        error('hoffman:input', 'Begin with a command: %s.', strjoin(commands, ', '));
    elseif isempty(command)
        command = 'local';
    end
end

function value = plain_text(value)
    if isa(value, 'string') && isscalar(value)
        value = char(value);
    elseif isa(value, 'string')
        value = cellstr(value);
    end
end

function file = input_file(inputs, folder)
    if ischar(inputs{1}) && isscalar(inputs)
        file = inputs{1};
        if strncmp(file, '-', 1)
            file = fullfile('.', file);
        end
    elseif isscalar(inputs) && ~isstruct(inputs{1})
        file = save_arrays(folder, 'A', struct('A', {checked(inputs{1}, 'A')}));
    else
        file = save_arrays(folder, 'problem', linprog_arrays(inputs));
    end
end

function arrays = linprog_arrays(inputs)
    % Aineq marks the file as a system, where A would be read alone.
    saved = {'f', 'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub'};
    names = {'f', 'A', 'b', 'Aeq', 'beq', 'lb', 'ub'};
    if isstruct(inputs{1}) && isscalar(inputs)
        arrays = structure_arrays(inputs{1});
        return;
    elseif numel(inputs) < 3 || numel(inputs) > numel(names)
        error('hoffman:input', 'The arguments of linprog are f, A, b, Aeq, beq, lb and ub; f may be [].');
    end
    arrays = struct();
    for k = find(~cellfun(@isempty, inputs))
        arrays.(saved{k}) = checked(inputs{k}, names{k});
    end
    if isempty(fieldnames(arrays))
        error('hoffman:input', 'The system has no rows and no bounds.');
    end
end

function arrays = structure_arrays(problem)
    % Every field goes to the program, which reads it or says that it was skipped. These are no part of the LP.
    settings = {'solver', 'options', 'x0'};
    if ~isscalar(problem)
        error('hoffman:input', 'The problem must be one structure, and not an array of them.');
    end
    arrays = struct();
    for name = setdiff(fieldnames(problem)', settings)
        value = plain_text(problem.(name{1}));
        if ~isempty(value) && (isnumeric(value) || islogical(value) || ischar(value) || iscellstr(value))
            arrays.(name{1}) = value;
        elseif ~isempty(value)
            warning('hoffman:warning', 'Skipped the field %s, which holds neither numbers nor text.', name{1});
        end
    end
    if isempty(fieldnames(arrays))
        error('hoffman:input', 'The system has no rows and no bounds.');
    end

    % In a COBRA model, b belongs to S.
    if ~isfield(arrays, 'S')
        arrays = renamed(renamed(arrays, 'A', 'Aineq'), 'b', 'bineq');
    end
end

function arrays = renamed(arrays, old, new)
    if all(isfield(arrays, {old, new}))
        error('hoffman:input', 'The structure has both %s and %s; keep one.', old, new);
    elseif isfield(arrays, old)
        arrays.(new) = arrays.(old);
        arrays = rmfield(arrays, old);
    end
end

function value = checked(value, name)
    if ~(isnumeric(value) || islogical(value)) || ~isreal(value)
        error('hoffman:input', '%s must be an array of real numbers.', name);
    end
end

function file = save_arrays(folder, name, arrays)
    % Version 6 keeps every bit and spends no time on compression.
    file = fullfile(folder, [name '.mat']);
    save(file, '-v6', '-struct', 'arrays');
end

function words = option_words(command, options, folder)
    if mod(numel(options), 2) ~= 0 || ~all(cellfun(@ischar, options(1:2:end)))
        error('hoffman:input', 'Options come in pairs of a name and a value.');
    end
    words = {};
    for k = 1:2:numel(options)
        % TimeLimit and time_limit both become time-limit.
        name = lower(strrep(regexprep(options{k}, '([a-z])([A-Z])', '$1-$2'), '_', '-'));
        value = options{k + 1};
        if isempty(value)
            continue;
        elseif strcmp(command, 'verify') && strcmp(name, 'certificate')
            words = [{value}, words];
        elseif any(strcmp(name, {'optimal', 'replayable'}))
            if ischar(value) || ~isscalar(value) || ~(islogical(value) || isnumeric(value))
                error('hoffman:input', '%s must be true or false.', name);
            end
            words = [words, repmat({['--' name]}, 1, double(logical(value)))];
        else
            words = [words, {['--' name], option_text(name, value, folder)}];
        end
    end
end

function text = option_text(name, value, folder)
    if ischar(value)
        text = value;
    elseif any(strcmp(name, {'point', 'at', 'rhs'}))
        text = save_arrays(folder, name, struct('x', {checked(value, name)}));
    elseif iscell(value)
        text = strjoin(cellfun(@(item) option_text(name, item, folder), value(:)', 'UniformOutput', false), ',');
    elseif islogical(value) && any(strcmp(name, {'hard', 'equations', 'columns'}))
        text = ['mask:[' option_text(name, double(value), folder) ']'];
    elseif islogical(value)
        answers = {'no', 'yes'};
        text = answers{value + 1};
    else
        text = lower(strjoin(arrayfun(@(x) sprintf('%.17g', x), checked(value(:)', name), 'UniformOutput', false), ','));
    end
end

function [h, failure] = run_program(words, folder)
    program = getenv('HOFFMAN_PROGRAM');
    if isempty(program)
        program = 'hoffman';
    end
    output = fullfile(folder, 'output.json');
    messages = fullfile(folder, 'messages.txt');
    line = strjoin(cellfun(@quoted, [{program}, words, {'--json', '--quiet'}], 'UniformOutput', false), ' ');
    line = [line ' > ' quoted(output) ' 2> ' quoted(messages)];
    if ispc()
        % Without a word in front, cmd would strip the line's first and last quotes.
        line = ['call ' line];
    end
    status = system(line);

    answered = [0, 1, 3];
    not_found = [127, 9009];
    [h, failure] = deal([]);
    if any(status == not_found)
        advice = 'Install it, or set HOFFMAN_PROGRAM to it.';
        failure = notice('no-program', sprintf('The program %s was not found. %s', program, advice));
        return;
    elseif ~any(status == answered) || isempty(fileread(output))
        failure = failure_of(status, fileread(output), cause_of_failure(status, fileread(messages), folder));
        return;
    end
    h = jsondecode(fileread(output));
    h = with_exact_bounds(rmfield(h, 'file'), fileread(output));
    if strcmp(words{1}, 'ranges')
        h = with_range_vectors(h, fileread(output));
    end
    if isfield(h, 'leastViolation') && isstruct(h.leastViolation)
        h.leastViolation = enclosure('leastViolation', fileread(output));
    end
    if isfield(h, 'distance') && isstruct(h.distance)
        h.distance = enclosure('distance', fileread(output));
    elseif isfield(h, 'point') && isstruct(h.point.distance)
        h.point.distance = enclosure('distance', fileread(output));
    end
end

function bounds = enclosure(name, text)
    % These bounds are never negative, so a null is Inf.
    field = regexp(text, ['"' name '":\{[^}]*\}'], 'match', 'once');
    bounds = range_end(strrep(field, 'null', 'Inf'));
end

function h = with_range_vectors(h, text)
    % The ends are read from the text, as the bounds are. An unfinished end holds nulls, which become NaN.
    ends = regexp(text, '"(?:min|max)":(null|\{[^}]*\})', 'tokens');
    h.min = -Inf(numel(h.ranges), 1);
    h.max = Inf(numel(h.ranges), 1);
    for k = 1:numel(h.ranges)
        if ~isempty(h.ranges(k).min)
            h.ranges(k).min = range_end(ends{2 * k - 1}{1});
            h.min(k) = h.ranges(k).min.lower;
        end
        if ~isempty(h.ranges(k).max)
            h.ranges(k).max = range_end(ends{2 * k}{1});
            h.max(k) = h.ranges(k).max.upper;
        end
    end
end

function bounds = range_end(text)
    digits = regexp(text, '"lower":([^,]*),"upper":([^}]*)', 'tokens', 'once');
    bounds = struct('lower', str2double(digits{1}), 'upper', str2double(digits{2}));
end

function h = with_exact_bounds(h, text)
    % Octave's jsondecode can miss the nearest double, which could move a bound inward.
    for name = {'lower', 'upper'}
        digits = regexp(text, ['"' name{1} '":([^,}]*)'], 'tokens', 'once');
        if isfield(h, name{1}) && ~isempty(h.(name{1}))
            h.(name{1}) = str2double(digits{1});
        end
    end
end

function value = notice(code, text)
    value = struct('code', code, 'text', text, 'fields', struct());
end

function failure = failure_of(status, output, text)
    % Bad usage prints no JSON, and files are saved only after the answer is printed.
    bad_input = 2;
    if ~isempty(strfind(output, '"failure":{'))
        answer = jsondecode(output);
        failure = answer.failure;
        failure.text = text;
    elseif status ~= bad_input
        failure = notice('program-ended', text);
    elseif isempty(output)
        failure = notice('bad-option', text);
    else
        failure = notice('cannot-write', text);
    end
end

function cause = cause_of_failure(status, messages, folder)
    cause = strrep(strtrim(strtok(messages, newline())), [folder filesep()], '');
    if isempty(cause)
        cause = sprintf('hoffman: the program ended with code %d.', status);
    end
end

function word = quoted(word)
    if ~ispc()
        word = ['''' strrep(word, '''', '''\''''') ''''];
    elseif any(word == '"' | word == '%' | word == '^')
        error('hoffman:input', 'On Windows an argument cannot hold ", %% or ^: %s', word);
    else
        word = ['"' word '"'];
    end
end

function remove_folder(folder)
    files = dir(folder);
    for file = files(~[files.isdir])'
        delete(fullfile(folder, file.name));
    end
    rmdir(folder);
end
