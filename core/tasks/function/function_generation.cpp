#include "core/format/limits.h"
#include "core/math/algebra/formula.h"
#include "core/math/algebra/formula_text.h"
#include "core/math/tolerances.h"
#include "core/tasks/function/longer_generators.h"
#include "core/tasks/function/measure_generator.h"
#include "core/tasks/function/refinement.h"
#include "core/tasks/function/searches.h"
#include "core/tasks/miss_tally.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// Why the linear solution is no linkage.
std::string why_unreal(Space space, const Parameters<double>& k) {
    if (space == Space::Planar) {
        if (std::min(std::abs(k[1]), std::abs(k[2])) * tolerance::far_pivot > 1) {
            return tr("The equations give a link of zero length, or a coupler of imaginary length.");
        }
        const bool input = std::abs(k[1]) < std::abs(k[2]);
        return tr("{} is zero, so the {} link would be infinitely long. Such a link is a slider, which "
                  "cannot turn a dial.",
                  input ? "k₂" : "k₃", input ? tr("input") : tr("output"));
    }
    if (std::abs(k[2]) >= std::cos(least_twist)) {
        return tr("k₃ is the cosine of the ground's twist, but comes out as {}: no spherical "
                  "linkage has these parameters.",
                  format_number(k[2], 4));
    }
    return tr("The parameters k give a twist whose cosine is not between −1 and 1: no spherical linkage has "
              "these parameters.");
}

/// How unlike two linkages of one task are.
double gap(const Generator& a, const Generator& b) {
    double sum =
        std::abs(wrap_near(a.input_zero - b.input_zero)) + std::abs(wrap_near(a.output_zero - b.output_zero));
    for (const auto link : each_link) {
        sum += std::abs(a.lengths.*link - b.lengths.*link) / std::max(size_of(a), size_of(b)) +
               std::abs(a.twists.*link - b.twists.*link);
    }
    return sum;
}

/// Where the zeros are ours to choose, they are put where no planar length is negative.
Generator with_plain_dials(Generator generator) {
    const auto settle = [&](double& length, double& zero) {
        if (generator.space == Space::Planar && length < 0) {
            length = -length;
            zero += pi;
        }
        zero = wrap_from(zero, 0);
    };
    settle(generator.lengths.input, generator.input_zero);
    settle(generator.lengths.output, generator.output_zero);
    return generator;
}

std::optional<Linkage> with_condition(const Generator& generator, const Prescription& wanted,
                                      const FunctionEquations& equations) {
    std::optional<Linkage> linkage =
        size_of(generator) < limits::largest_number ? measure(generator, wanted) : std::nullopt;
    if (linkage && linkage->fit) {
        linkage->fit->condition = equations.fit({generator.input_zero, generator.output_zero}).condition;
    }
    return linkage;
}

class FunctionSolver {
public:
    FunctionSolver(const FunctionTask& task, const Prescription& wanted, const SolveOptions& options)
        : task_(task), wanted_(wanted), options_(options),
          equations_(task, wanted.distinct_points(), wanted.inputs), sensible_(task, wanted.inputs, true) {}

    Solution run() {
        note_task();
        if (task_.dial_zeros == DialZeros::BestFit) {
            search_zeros();
        } else {
            solve_at(task_.dial_zeros == DialZeros::Given ? Vec2{task_.input_zero, task_.output_zero}
                                                          : best_conditioned_zeros(equations_));
        }
        left_out_.report(solution_);
        const std::optional<Generator> kept = keep_chosen();
        rank();
        choose(kept);
        if (solution_.linkages.empty()) {
            note(tr("No linkage was found that can be driven through these inputs. Relax the requirements, "
                    "or shorten the range."));
        }
        return std::move(solution_);
    }

private:
    void note(std::string sentence) { solution_.notes.push_back(std::move(sentence)); }
    bool structural() const { return task_.minimise != Objective::Design; }

    bool any_defect_free() const {
        return std::any_of(solution_.linkages.begin(), solution_.linkages.end(),
                           [](const Linkage& linkage) { return linkage.verdict.defect == Defect::None; });
    }

    bool asks_for_a_dwell() const {
        return std::any_of(wanted_.points.begin(), wanted_.points.end(), [](const FunctionPoint& point) {
            return point.counts() && point.rate == 0 && point.acceleration == 0;
        });
    }

    void note_task() {
        const auto any = [&](const auto& test) {
            return std::any_of(wanted_.points.begin(), wanted_.points.end(), test);
        };
        if (task_.formula && strict_formula(task_.formula->y).has_plain_log) {
            note(tr("In the formula, log is the natural logarithm (base e). For base 10, write log10."));
        }
        if (const std::size_t repeats = wanted_.points.size() - wanted_.distinct_points().size();
            repeats > 0) {
            note(tr_n("One point repeats an earlier one, and counts once.",
                      "{} points repeat earlier ones, and count once.", repeats));
        }
        if (asks_for_a_dwell()) {
            note(tr("No four-bar can give a rate and an acceleration that are both zero. Such a dwell needs "
                    "six links. Allow more links."));
        }
        if (any([](const FunctionPoint& point) { return point.acceleration && !point.rate; })) {
            note(tr("An acceleration counts only at a point that also has a rate."));
        }
        if (task_.linkage == Space::Spatial &&
            !any([](const FunctionPoint& point) { return point.slide.has_value(); })) {
            note(tr("No point has a slide, so the lengths are fitted to keep the output from sliding."));
        }
    }

    std::optional<Linkage> measured(const Generator& generator) const {
        return with_condition(generator, wanted_, equations_);
    }

    std::optional<Linkage> linkage_of(const Guess& guess, bool own_zeros) const {
        const std::optional<Generator> generator = equations_.generator(guess, structural());
        return generator ? measured(own_zeros ? with_plain_dials(*generator) : *generator) : std::nullopt;
    }

    /// False if it is no linkage, misses a requirement, or is listed already.
    bool add(std::optional<Linkage> linkage) {
        const auto is_twin = [&](const Linkage& other) {
            return gap(*other.relation, *linkage->relation) < 1e-3;
        };
        if (!linkage || std::any_of(solution_.linkages.begin(), solution_.linkages.end(), is_twin)) {
            return false;
        }
        if (!left_out_.passes(misses_of(*linkage, task_.require))) {
            return false;
        }
        solution_.linkages.push_back(std::move(*linkage));
        return true;
    }

    /// From a least-squares fit to the task's own objective.
    Guess finished(const Refinement& refinement, const Guess& guess) const {
        const bool is_quadrature = task_.formula && task_.formula->spacing == Spacing::Continuous;
        return task_.minimise == Objective::Minimax ? refinement.minimax(guess, !is_quadrature) : guess;
    }

    void solve_at(Vec2 zeros) {
        const bool own_zeros = task_.dial_zeros != DialZeros::Given;
        const LinearFit fit = equations_.fit(zeros);
        if (fit.rank < equations_.unknowns().size()) {
            offer_family(fit, zeros, own_zeros);
        } else {
            fit_from(equations_.guess(fit.solution, zeros), own_zeros);
        }
        if (any_defect_free()) {
            return;
        }
        const Refinement refinement(equations_, sensible_, false, false);
        for (const Guess& guess : nearest_feasible(equations_, sensible_, zeros)) {
            if (add_if_sound(linkage_of(finished(refinement, guess), own_zeros))) {
                note(tr("The nearest linkage without a defect at these dial zeros is listed. Setting the "
                        "dial zeros to “Best fit” may give a much better result."));
            }
        }
        if (!any_defect_free()) {
            search_zeros();
            if (any_defect_free()) {
                note(tr("No linkage without a defect was found at these dial zeros, so linkages with other "
                        "dial zeros are listed."));
            }
        }
    }

    bool add_if_sound(const std::optional<Linkage>& linkage) {
        return linkage && linkage->verdict.defect == Defect::None && add(linkage);
    }

    void fit_from(const Guess& guess, bool own_zeros) {
        std::optional<Linkage> linkage;
        if (structural() && equations_.count() > equations_.unknowns().size()) {
            const Refinement refinement(equations_, Bounds(task_, wanted_.inputs, false), false, false);
            linkage = linkage_of(finished(refinement, refinement.least_squares(guess, 100)), own_zeros);
        }
        // Requirements that nothing meets can drive the refinement to no linkage at all.
        if (!linkage) {
            linkage = linkage_of(guess, own_zeros);
        }
        if (!linkage) {
            note(why_unreal(task_.linkage, equations_.unknowns().parameters(guess.free)));
        } else if (const std::optional<PosePair> between = linkage->verdict.between;
                   between && between->first != between->second) {
            const std::vector<Visit>& visits = linkage->verdict.visits;
            note(visits[between->first].branches.any() && visits[between->second].branches.any()
                     ? tr("The equations cannot tell a linkage's two assemblies apart, and their solution "
                          "has points {} and {} on different branches.",
                          between->first + 1, between->second + 1)
                     : tr("The linkage that solves the equations reaches a dead point between points {} and "
                          "{}.",
                          between->first + 1, between->second + 1));
        }
        add(linkage);
    }

    void offer_family(const LinearFit& fit, Vec2 zeros, bool own_zeros) {
        constexpr std::size_t most = 3;
        const std::size_t unknowns = equations_.unknowns().size();
        if (!asks_for_a_dwell()) { // which no member of the family fits
            note(equations_.count() < unknowns
                     ? tr("This linkage has {} free parameters and the points determine only {}, so a whole "
                          "family of linkages fits.",
                          unknowns, equations_.count())
                     : tr("The synthesis equations are singular at these dial zeros. This happens, for "
                          "example, when the output copies or mirrors the input. A whole family of linkages "
                          "fits equally well."));
        }
        std::vector<Linkage> members;
        for (const Guess& guess : guesses_around(equations_, fit, zeros)) {
            const std::optional<Linkage> linkage = linkage_of(guess, own_zeros);
            if (linkage && linkage->verdict.defect == Defect::None &&
                misses_of(*linkage, task_.require).none()) {
                members.push_back(*linkage);
            }
        }
        std::stable_sort(members.begin(), members.end(),
                         [](const Linkage& a, const Linkage& b) { return build_merit(a) > build_merit(b); });
        for (std::size_t i = 0; i < std::min(members.size(), most); ++i) {
            add(members[i]);
        }
    }

    void search_within(const Bounds& bounds) {
        const Refinement refinement(equations_, bounds, true, !structural());
        for (const Guess& guess : best_fits(equations_, bounds, options_)) {
            add_if_sound(options_.stop.stop_requested() ? std::nullopt
                                                        : linkage_of(finished(refinement, guess), true));
        }
    }

    void search_zeros() {
        bool any_exact = false;
        for (const Guess& guess : five_point_guesses(equations_)) {
            any_exact = add(linkage_of(guess, true)) || any_exact;
        }
        search_within(sensible_);
        const auto transmits = [&](const Linkage& linkage) {
            return linkage.verdict.defect == Defect::None &&
                   linkage.verdict.min_transmission >= options_.transmission_limit;
        };
        if (!task_.require.min_transmission &&
            std::none_of(solution_.linkages.begin(), solution_.linkages.end(), transmits)) {
            FunctionTask stricter{.linkage = task_.linkage,
                                  .ground_length = task_.ground_length,
                                  .radius = task_.radius,
                                  .require = task_.require};
            stricter.require.min_transmission = options_.transmission_limit;
            search_within(Bounds(stricter, wanted_.inputs, true));
        }
        if (!task_.require.max_ratio) {
            note(tr("You set no greatest link ratio, so the search kept the ratio below {}.", usual_ratio) +
                 (any_exact ? " " + tr("Exact linkages are listed even if their ratio is higher.") : ""));
        }
    }

    static double build_merit(const Linkage& linkage) {
        return (0.05 + std::sin(linkage.verdict.min_transmission)) /
               std::max(link_ratio(*linkage.relation), 3.0);
    }

    /// A saved linkage takes the place of the solver's equal one, or is listed beside the others.
    std::optional<Generator> keep_chosen() {
        const Generator* chosen = options_.chosen ? std::get_if<Generator>(&*options_.chosen) : nullptr;
        if (chosen == nullptr || chosen->space != task_.linkage) {
            return std::nullopt;
        }
        if (std::optional<Linkage> saved =
                options_.keep == Keep::Dimensions ? measured(*chosen) : std::nullopt) {
            if (std::erase_if(solution_.linkages, [&](const Linkage& other) {
                    return gap(*other.relation, *chosen) < 1e-3;
                }) == 0) {
                note(tr("The saved linkage is kept unchanged, and is listed with the linkages that the task "
                        "gives now."));
            }
            solution_.linkages.push_back(std::move(*saved));
        }
        return *chosen;
    }

    void rank() {
        const auto error = [&](const Linkage& linkage) {
            const FunctionFit& fit = *linkage.fit;
            std::vector<double> weighted;
            for (std::size_t i = 0; i < wanted_.points.size(); ++i) {
                // A formula's weights are those of a quadrature, and say nothing of what matters.
                weighted.push_back(linkage.verdict.visits[i].error *
                                   std::sqrt(task_.formula          ? 1
                                             : wanted_.is_repeat(i) ? 0
                                                                    : wanted_.points[i].weight.value_or(1)));
            }
            const ErrorSummary summary = summary_of(weighted);
            const double value = task_.minimise == Objective::Minimax ? summary.max : summary.rms;
            return static_cast<float>(
                std::max(value + fit.rate_error.value_or(ErrorSummary{}).rms, 1e-7)); // exact is exact
        };
        std::stable_sort(solution_.linkages.begin(), solution_.linkages.end(),
                         [&](const Linkage& a, const Linkage& b) {
                             return std::tuple(a.verdict.defect, error(a), -build_merit(a)) <
                                    std::tuple(b.verdict.defect, error(b), -build_merit(b));
                         });
    }

    void choose(const std::optional<Generator>& earlier) {
        const std::vector<Linkage>& linkages = solution_.linkages;
        if (linkages.empty()) {
            return;
        }
        const auto nearer = [&](const Linkage& a, const Linkage& b) {
            return earlier && gap(*a.relation, *earlier) < gap(*b.relation, *earlier);
        };
        const auto nearest = std::min_element(linkages.begin(), linkages.end(), nearer);
        solution_.chosen = earlier ? std::optional<std::size_t>(nearest - linkages.begin()) : std::nullopt;
        solution_.size = size_of(*nearest->relation) / 4;
    }

    const FunctionTask& task_;
    const Prescription& wanted_;
    const SolveOptions& options_;
    FunctionEquations equations_;
    Bounds sensible_;
    MissTally left_out_;
    Solution solution_;
};

} // namespace

Solution solve_task(const FunctionTask& task, const SolveOptions& options) {
    FunctionDetails details;
    Solution solution;
    try {
        details.wanted = prescription_of(task);
    } catch (const FormulaError& error) {
        solution.notes.push_back(tr("The formula cannot be used: {}.", error.what()));
    }
    const std::vector<FunctionPoint>& points = details.wanted.points;
    if (std::any_of(points.begin(), points.end(), std::mem_fn(&FunctionPoint::counts))) {
        solution = solve_points(task, details.wanted, options, [&](const SolveOptions& steered) {
            return FunctionSolver(task, details.wanted, steered).run();
        });
    } else if (!points.empty()) {
        solution.notes.push_back(tr("Every point has the weight 0, so there is nothing to fit."));
    } else if (solution.notes.empty()) {
        solution.notes.push_back(tr("There are no points yet. {} points determine this linkage exactly. With "
                                    "more points, it is fitted.",
                                    parameter_count(task.linkage)));
    }
    solution.details = std::move(details);
    return solution;
}

Solution measure_task(const FunctionTask& task, const LinkageShape& shape) try {
    Prescription wanted = prescription_of(task);
    const auto* generator = std::get_if<Generator>(&shape);
    std::optional<Linkage> linkage =
        generator != nullptr
            ? with_condition(*generator, wanted, {task, wanted.distinct_points(), wanted.inputs})
            : measure_by_dials(shape, wanted);
    return solution_with(std::move(linkage), task.ground_length.value_or(1),
                         FunctionDetails{std::move(wanted)});
} catch (const FormulaError&) {
    return {}; // the task's own solution says why
}

} // namespace lw
