function cases = hoffman_cases()
%HOFFMAN_CASES The tests of HOFFMAN, against values known in closed form.
    cases = {@a_cone, @linprog_arguments, @linprog_structure, @equations, @hard_bounds, @optimal_set, ...
             @near_a_point, @nothing_is_rounded, @awkward_file_names, @warnings, @bad_input, @the_manual, ...
             @structure_with_A_and_b, @cobra_model, @scalar_bound, @only_bounds, @a_deadline, ...
             @ranges_of_linprog, @ranges_of_a_file, @check_a_point, @check_without_an_optimum, @errors_as_values};
end

function holds(h, truth)
    assert(strcmp(h.guarantee, 'proved'), 'the answer is %s', h.guarantee);
    assert(truth / 1.011 <= h.lower && h.lower <= truth * (1 + 1e-12), 'the lower bound is %g', h.lower);
    assert(truth * (1 - 1e-12) <= h.upper && h.upper <= truth * 1.011, 'the upper bound is %g', h.upper);
end

function fails(cause, varargin)
    try
        hoffman(varargin{:});
    catch fault
        assert(~isempty(strfind(fault.message, cause)), 'the message is: %s', fault.message);
        return;
    end
    error('there was no error about %s', cause);
end

function warns(text, varargin)
    before = warning('error', 'hoffman:warning');
    cleanup = onCleanup(@() warning(before));
    fails(text, varargin{:});
end

function A = wedge()
    A = [1 0.01; -1 0.01; 0 -1];
end

function a_cone()
    h = hoffman(wedge());
    holds(h, 100);
    assert(isequal(h.witness.rows, [1; 2]));
    holds(hoffman('bound', sparse(wedge()), 'TimeLimit', 1, 'norm', Inf), 100);
end

function linprog_arguments()
    holds(hoffman([], diag([1 0.5]), [1 1]), sqrt(5));
    holds(hoffman('global', [1; 1], sparse([1 0]), 1, [], [], [-Inf; 0], [], 'norm', 1), 2);
end

function linprog_structure()
    holds(hoffman(struct('Aineq', diag([1 0.5]), 'bineq', [1; 1], 'solver', 'linprog')), sqrt(5));
end

function structure_with_A_and_b()
    holds(hoffman(struct('A', diag([1 0.5]), 'b', [1; 1], 'lb', [-Inf; -Inf])), sqrt(5));
    holds(hoffman('distance', struct('A', eye(2), 'b', [3; 9], 'sense', '><'), 'point', [0 0]), 3);
    fails('both A and Aineq', struct('A', 1, 'b', 1, 'Aineq', 1, 'bineq', 1));
    warns('skipped ''rhs''', struct('A', 1, 'b', 1, 'rhs', 2));
end

function cobra_model()
    model = struct('S', [3 0], 'E', 4, 'dxdt', 10, 'evarlb', -Inf, 'evarub', Inf, 'rxns', {{'in'; 'out'}});
    holds(hoffman(model), 1 / 5);
end

function scalar_bound()
    warns('taken for all 2 variables', [], [1 1], 1, [], [], 0);
end

function only_bounds()
    holds(hoffman('distance', [1; 1], [], [], [], [], [0; 0], [1; 2], 'point', [4 6]), 5);
end

function a_deadline()
    holds(hoffman(wedge(), 'deadline', 60), 100);
    before = warning('off', 'hoffman:warning');
    cleanup = onCleanup(@() warning(before));
    h = hoffman(wedge(), 'deadline', 0);
    assert(h.lower == 0 && h.upper == Inf && strcmp(h.guarantee, 'unproved'));
end

function equations()
    E = [3 1; 1 2];
    holds(hoffman('global', [], [], [], E, [1; 1], 'residual_norm', 2), 1 / min(svd(E)));
    holds(hoffman('global', E, 'equations', [true true], 'residual_norm', 2), 1 / min(svd(E)));
    holds(hoffman('chi', E), 1 / min(svd(E)));
end

function hard_bounds()
    holds(hoffman([], [1 1], 0, [], [], [0 0], 'hard', {'bounds'}), 1);
end

function optimal_set()
    h = hoffman('distance', [1; 1], [], [], [1 -1], 0, [0; 0], 'optimal', true, 'point', [3 4]);
    holds(h, 5);
end

function near_a_point()
    holds(hoffman([], diag([1 0.5]), [1 1], 'at', [0 2]), 2);
end

function nothing_is_rounded()
    h = hoffman('partition', [1 + eps, 1; -1, -1], 'tolerance', 0);
    assert(h.partition.rankB == 0);
end

function awkward_file_names()
    proof = [tempname() ' it''s $HOME `id` "x";.json'];
    cleanup = onCleanup(@() delete(proof));
    hoffman(wedge(), 'certificate', proof);
    holds(hoffman('verify', wedge(), 'certificate', proof), 100);
    h = hoffman('verify', 2 * eye(2), 'certificate', proof);
    assert(~h.accepted);
end

function warnings()
    warns('tolerance 0', [0.1, 0.3; -0.1 * 3, -0.9]);
end

function check_a_point()
    % The minimum is -1, on the segment from (1, 0) to (0, 1), which is 2 from the point in the max norm.
    proof = [tempname() '.json'];
    cleanup = onCleanup(@() delete(proof));
    lp = {[-1; -1], [1 1], 1, [], [], [0; 0], [], 'point', [3; 0], 'norm', Inf, 'certificate', proof};
    h = hoffman('check', lp{:});
    assert(strcmp(h.status, 'optimal') && h.lower == -1 && h.upper == -1 && h.point.objectiveError == -2);
    assert(1.98 <= h.point.distance.lower && h.point.distance.lower <= 2 && 2 <= h.point.distance.upper);
    again = hoffman('verify', lp{:});
    assert(again.accepted && isequal(again.distance, h.point.distance));
    again = hoffman('verify', lp{:}, 'violation', 1);
    assert(~again.accepted);
end

function check_without_an_optimum()
    h = hoffman('check', 1, [1; -2; 1], [1; -4; 9]);
    assert(strcmp(h.status, 'infeasible') && isequal(h.conflict.rowNames, {'ub1'; 'ub2'}));
    assert(h.leastViolation.lower <= 2 / 3 && 2 / 3 <= h.leastViolation.upper && h.lower == -Inf && h.upper == Inf);
    h = hoffman('check', 1, [1; -2], [1; -4], [], [], -9, [], 'hard', [1 2]);
    assert(h.leastViolation.lower == Inf);
    h = hoffman('check', [0; -1], [1 0], 1, [], [], [0; 0]);
    assert(strcmp(h.status, 'unbounded') && h.ray.column == 2 && h.ray.move == 1);
end

function ranges_of_linprog()
    % The optimal solutions have x1 + x2 = 1 with x1 <= 1/3, and any x3 >= 2.
    lp = {[-1; -1; 0], [1 1 0; 3 0 0], [1; 1], [], [], [0; 0; 2], [], 'violation', 0, 'ObjectiveGap', 0};
    h = hoffman('ranges', lp{:});
    assert(isequal(h.min, [0; 2 / 3; 2]) && isequal(h.max, [1 / 3 + eps(1 / 3); 1; Inf]));
    assert(isequal({h.ranges.kind}, {'ambiguous', 'ambiguous', 'unbounded'}));
    h = hoffman('ranges', lp{:}, 'columns', [false false true]);
    assert(h.ranges.column == 3 && h.min == 2 && isempty(h.ranges.max));
    h = hoffman('ranges', lp{:}, 'columns', [2 1], 'point', [0; 1; 2]);
    assert(isequal([h.ranges.point], [1 0]));
end

function ranges_of_a_file()
    file = fullfile(fileparts(mfilename('fullpath')), '..', '..', 'examples', 'cell.lp');
    h = hoffman('ranges', file, 'violation', 0, 'objective_gap', 0, 'columns', {'enzyme_*', 'uptake'});
    assert(isequal([h.min, h.max], [6 10; 0 4; 10 10]));
    before = warning('off', 'hoffman:warning');
    cleanup = onCleanup(@() warning(before));
    h = hoffman('ranges', file, 'deadline', 0);
    assert(isempty(h.min) && h.lower == -Inf && h.upper == Inf);
end

function bad_input()
    fails('no such file', 'bound', 'absent.csv');
    fails('NaN', [1 NaN]);
    fails('real numbers', [1 1i]);
    fails('2 numbers', [], 1, [1 2]);
    fails('no option', wedge(), 'colour', 'red');
    fails('mask has 2 values', wedge(), 'hard', [true false]);
    fails('true or false', [1; 1], [1 1], 1, 'optimal', 'no');
    fails('pairs', wedge(), 'gap');
    fails('Begin with a command', 'bond', wedge());
end

function the_manual()
    page = fileread(fullfile(fileparts(mfilename('fullpath')), '..', '..', 'docs', 'recipes.md'));
    block = regexp(page, '```matlab\n(.*?)```\s*```text\n(.*?)```', 'tokens', 'once');
    printed = evalc(block{1});
    assert(strcmp(printed, block{2}), 'the output is: %s', printed);
end

function errors_as_values()
    [h, failure] = hoffman([1 NaN]);
    assert(isempty(h) && strcmp(failure.code, 'bad-file') && failure.fields.column == 2);
    [~, failure] = hoffman(wedge(), 'gap', 0);
    assert(strcmp(failure.code, 'bad-option'));
    [~, failure] = hoffman(wedge(), 'gap');
    assert(strcmp(failure.code, 'bad-call'));
    [h, failure] = hoffman(wedge());
    holds(h, 100);
    assert(isempty(failure));
end
