#include "core/tasks/function/measure_generator.h"

#include "core/families/generator/generator_kinematics.h"
#include "core/math/tolerances.h"
#include "core/tasks/pose_set.h"

namespace lw {
namespace {

bool spans(const Branch& branch, double input) {
    return branch.closed() || branch.inputs.widened(tolerance::same).contains(input);
}

/// The signed error at each point on one branch. Past its end the output stays where it stopped.
std::vector<double> errors_on(const auto& kinematics, const Branch& branch,
                              std::span<const FunctionPoint> points) {
    std::vector<double> errors;
    errors.reserve(points.size());
    for (const FunctionPoint& point : points) {
        errors.push_back(wrap_near(
            kinematics.output_at(branch, branch.closed() ? point.input : branch.inputs.clamp(point.input)) -
            point.output));
    }
    return errors;
}

/// Names the first two neighbours that no one branch holds.
void find_break(const std::vector<Branch>& branches, const std::vector<std::size_t>& nearest, Interval inputs,
                Verdict& verdict) {
    const std::vector<Visit>& visits = verdict.visits;
    verdict.defect = Defect::Branch;
    // If no two points part, the branch ends before the range of a formula does.
    const std::size_t outer =
        branches[verdict.branch].inputs.contains(inputs.low) == (visits.front().input < visits.back().input)
            ? visits.size() - 1
            : 0;
    verdict.between = {outer, outer};
    for (std::size_t i = visits.size(); i-- > 1;) {
        const bool both_held = visits[i].branches.any() && visits[i - 1].branches.any();
        if (both_held && branches[nearest[i]].circuit != branches[nearest[i - 1]].circuit) {
            verdict.defect = Defect::Circuit;
            verdict.between = {i - 1, i};
        } else if (verdict.defect == Defect::Branch && visits[i].branches != visits[i - 1].branches) {
            verdict.between = {i - 1, i};
        }
    }
}

Verdict judge_outputs(const auto& kinematics, const Prescription& wanted) {
    const std::vector<Branch>& branches = kinematics.branches();
    std::vector<std::vector<double>> errors;
    Verdict verdict;
    double least = infinity;
    for (const Branch& branch : branches) {
        errors.push_back(errors_on(kinematics, branch, wanted.points));
        const bool whole = spans(branch, wanted.inputs.low) && spans(branch, wanted.inputs.high);
        // A branch that spans the inputs beats any that does not, and the rates settle a tie at a single
        // point.
        double cost = summary_of(errors.back()).rms + (whole ? 0 : full_turn);
        if (const FunctionPoint& first = wanted.points.front(); first.rate) {
            cost +=
                1e-6 * std::min(std::abs(kinematics.rates_at(branch, first.input).value_or(Rates{}).velocity -
                                         *first.rate),
                                1.0);
        }
        if (cost < least) {
            least = cost;
            verdict.branch = errors.size() - 1;
        }
    }
    const Branch& working = branches[verdict.branch];
    std::vector<std::size_t> nearest;
    std::vector<double> least_errors;
    for (std::size_t i = 0; i < wanted.points.size(); ++i) {
        const auto miss = [&](std::size_t b) {
            return std::abs(errors[b][i]) + (spans(branches[b], wanted.points[i].input) ? 0 : full_turn);
        };
        std::size_t best = verdict.branch;
        for (std::size_t b = 0; b < branches.size(); ++b) {
            best = miss(b) < miss(best) - tolerance::same_root ? b : best;
        }
        nearest.push_back(best);
        least_errors.push_back(errors[best][i]);
    }
    const bool whole = spans(working, wanted.inputs.low) && spans(working, wanted.inputs.high);
    const bool sound = whole && summary_of(least_errors).rms >= summary_of(errors[verdict.branch]).rms / 2;
    for (std::size_t i = 0; i < wanted.points.size(); ++i) {
        const FunctionPoint& point = wanted.points[i];
        const std::size_t branch = sound ? verdict.branch : nearest[i];
        verdict.visits.push_back({BranchSet().set(branch, spans(branches[branch], point.input)), point.input,
                                  errors[verdict.branch][i], point.output});
    }
    if (!sound) {
        find_break(branches, nearest, wanted.inputs, verdict);
    }
    verdict.working_range = working.closed() ? wanted.inputs
                                             : Interval{working.inputs.clamp(wanted.inputs.low),
                                                        working.inputs.clamp(wanted.inputs.high)};
    verdict.min_transmission = verdict.defect == Defect::Branch
                                   ? 0
                                   : kinematics.min_transmission(verdict.branch, verdict.working_range);
    return verdict;
}

/// Points of no weight have no say, and are only measured on the branch that the others choose.
Verdict judge_by_weight(const auto& kinematics, const Prescription& wanted) {
    std::vector<std::size_t> counted;
    for (std::size_t i = 0; i < wanted.points.size(); ++i) {
        if (wanted.points[i].counts()) {
            counted.push_back(i);
        }
    }
    if (counted.empty() || counted.size() == wanted.points.size()) {
        return judge_outputs(kinematics, wanted);
    }
    Verdict verdict = judge_outputs(kinematics, {items_at(wanted.points, counted), {}, wanted.inputs});
    const Branch& working = kinematics.branches()[verdict.branch];
    const std::vector<double> errors = errors_on(kinematics, working, wanted.points);
    std::vector<Visit> visits;
    visits.reserve(errors.size());
    auto judged = verdict.visits.begin();
    for (const FunctionPoint& point : wanted.points) {
        visits.push_back(point.counts() ? *judged++
                                        : Visit{BranchSet().set(verdict.branch, spans(working, point.input)),
                                                point.input, errors[visits.size()], point.output});
    }
    verdict.visits = std::move(visits);
    if (verdict.between) {
        verdict.between = {counted[verdict.between->first], counted[verdict.between->second]};
    }
    return verdict;
}

double design_error(const Generator& generator, std::span<const FunctionPoint> points) {
    const Parameters<double> k = primal_parts(parameters_of(generator));
    std::vector<double> misfits;
    misfits.reserve(points.size());
    for (const FunctionPoint& point : points) {
        misfits.push_back(io_terms(generator.space, trig(point.input + generator.input_zero),
                                   trig(point.output + generator.output_zero))
                              .misfit(k));
    }
    return summary_of(misfits).rms;
}

/// Answers what a generator's kinematics do, from any motion.
struct MotionOutputs {
    const Kinematics& kinematics;
    Motion motion;

    const std::vector<Branch>& branches() const { return kinematics.branches(); }
    Posture at(const Branch& branch, double input) const {
        return motion.posture_on(&branch - branches().data(), input);
    }
    double output_at(const Branch& branch, double input) const { return at(branch, input).output; }
    std::optional<Rates> rates_at(const Branch& branch, double input) const {
        return at(branch, input).rates;
    }
    double min_transmission(std::size_t branch, Interval inputs) const {
        return kinematics.min_transmission(branch, inputs);
    }
};

Linkage with_errors(Linkage linkage, const auto& kinematics, const Prescription& wanted) {
    const Branch& branch = kinematics.branches()[linkage.verdict.branch];
    FunctionFit fit{.inputs = wanted.inputs};
    std::vector<double> errors;
    std::vector<double> slide_errors;
    std::vector<double> rate_errors;
    for (std::size_t i = 0; i < wanted.points.size(); ++i) {
        if (wanted.is_repeat(i)) {
            continue;
        }
        const FunctionPoint& point = wanted.points[i];
        errors.push_back(linkage.verdict.visits[i].error);
        if constexpr (requires { kinematics.generator(); }) {
            if (point.slide && spans(branch, point.input)) {
                slide_errors.push_back(kinematics.slide_at(point.input, point.output + errors.back()) -
                                       *point.slide);
            }
        }
        if (const std::optional<Rates> rates =
                point.rate ? kinematics.rates_at(branch, point.input) : std::nullopt) {
            rate_errors.push_back(rates->velocity - *point.rate);
            if (point.acceleration) {
                rate_errors.push_back(rates->acceleration - *point.acceleration);
            }
        } else if (point.rate) {
            fit.has_unbounded_rate = true;
        }
    }
    const auto summary_if_any = [](const std::vector<double>& values) {
        return values.empty() ? std::nullopt : std::optional(summary_of(values));
    };
    linkage.error = summary_of(errors);
    fit.slide_error = summary_if_any(slide_errors);
    fit.rate_error = summary_if_any(rate_errors);
    fit.range_error = summary_if_any(errors_on(kinematics, branch, wanted.curve));
    linkage.fit = fit;
    return linkage;
}

} // namespace

std::optional<Linkage> measure(const Generator& generator, const Prescription& wanted) {
    const GeneratorKinematics kinematics(generator, wanted.inputs);
    if (!kinematics.movable() || wanted.points.empty()) {
        return std::nullopt;
    }
    Linkage linkage = with_errors(linkage_of(generator, kinematics, judge_by_weight(kinematics, wanted)),
                                  kinematics, wanted);
    linkage.fit->design_error = design_error(generator, wanted.distinct_points());
    return linkage;
}

std::optional<Linkage> measure_by_dials(const LinkageShape& shape, Prescription& wanted) {
    const std::shared_ptr<const Kinematics> kinematics = shape_kinematics(shape);
    if (!kinematics->movable() || wanted.points.empty()) {
        return std::nullopt;
    }
    const MotionOutputs outputs{*kinematics,
                                trace({.shape = shape, .branches = kinematics->branches()}, {.steps = 0})};
    std::optional<Dials> dials = outputs.motion.mechanism.dials;
    if (!dials || outputs.motion.input_travel != Travel::Turn ||
        outputs.motion.output_travel != Travel::Turn) {
        return std::nullopt;
    }
    // Whole turns of a dial mean nothing, so the points are put where the motion is.
    const Branch& branch = outputs.branches().front();
    const FunctionPoint first = wanted.points.front();
    if (dials != Dials{}) {
        dials->input =
            wanted.inputs.middle() - input_near(branch, Travel::Turn, wanted.inputs.middle() - dials->input);
    }
    dials->output =
        wrap_near(dials->output, first.output - outputs.output_at(branch, first.input - dials->input));
    for (std::vector<FunctionPoint>* points : {&wanted.points, &wanted.curve}) {
        for (FunctionPoint& point : *points) {
            point.input -= dials->input;
            point.output -= dials->output;
        }
    }
    wanted.inputs = {wanted.inputs.low - dials->input, wanted.inputs.high - dials->input};
    return with_errors(linkage_of(shape, *kinematics, judge_by_weight(outputs, wanted)), outputs, wanted);
}

} // namespace lw
