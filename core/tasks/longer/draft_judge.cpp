#include "core/tasks/longer/draft_judge.h"

#include "core/fabrication/flat/stack.h"
#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/tasks/longer/draft/draft_mechanism.h"

namespace lw {
namespace {

/// By which the limits are drawn in. The later ones are for a draft that still breaks one.
constexpr std::array limit_margins{0.0008, 0.005, 0.03};

/// Their penalty leaves them a few millionths off.
void restore_held_lengths(Draft& draft) {
    const auto share_of = [&](std::size_t site) {
        return std::ranges::count(draft.topology->held_sites, site) > 0 ? 0 : 0.5;
    };
    for (int sweep = 0; sweep < 100; ++sweep) {
        for (const auto& [from, to, length] : draft.topology->held_lengths) {
            const Vec2 span = draft.sites[to] - draft.sites[from];
            const Vec2 excess = span - length * unit(span);
            draft.sites[from] += share_of(from) * excess;
            draft.sites[to] += -share_of(to) * excess;
        }
    }
}

/// A four-bar of pins is written as any other four-bar is, so that it has cognates and dyads.
std::optional<FourBar> as_four_bar(const Mechanism& mechanism) {
    const auto is_pin = [](const Joint& joint) { return joint.type == JointType::Revolute; };
    if (mechanism.joints.size() != 4 || mechanism.tracers.empty() ||
        !std::ranges::all_of(mechanism.joints, is_pin)) {
        return std::nullopt;
    }
    const Pose2 frame =
        mechanism.body ? flat(mechanism.body->frame) : Pose2{flat(mechanism.tracers.front().point)};
    const auto dyad = [&](std::size_t fixed, std::size_t moving) {
        const Vec2 pivot = flat(mechanism.joints[fixed].point);
        const Vec2 pin = flat(mechanism.joints[moving].point);
        return RRDyad{pivot, frame.to_body(pin), distance(pivot, pin)};
    };
    return FourBar{dyad(0, 1), dyad(3, 2)};
}

} // namespace

std::optional<Linkage> DraftJudge::measured(Draft draft, const Mechanism* like) const {
    for (std::size_t i = 0; i < goals_.limits.pivots.size(); ++i) {
        const Vec2 pivot = flat(goals_.limits.pivots[i]);
        const std::optional<std::size_t> site = draft.site_for_pivot(i, pivot);
        if (!site || distance(draft.sites[*site], pivot) > 0.01) {
            return std::nullopt;
        }
        draft.sites[*site] = pivot;
    }
    restore_held_lengths(draft);
    Mechanism mechanism =
        like != nullptr ? with_dimensions(*like, draft, goals_) : mechanism_of(draft, goals_);
    if (!draft.topology->plan.is_complete) {
        const auto kinematics = std::make_shared<const GeneralKinematics>(mechanism);
        return problem_.measure(GeneralLinkage{std::move(mechanism), kinematics});
    }
    const std::optional<FourBar> four_bar = like == nullptr ? as_four_bar(mechanism) : std::nullopt;
    return problem_.measure(four_bar ? LinkageShape(*four_bar) : DyadChain{std::move(mechanism)});
}

LinkSearch::Screen DraftJudge::screen() const {
    const Requirements& require = problem_.require;
    const bool checks_obstacles = require.site && require.site->has_obstacles() && !goals_.limits.site;
    if (!require.site || problem_.choice.sketch || (!require.buildable && !checks_obstacles)) {
        return {};
    }
    return [&require, &goals = goals_, checks_obstacles](const Draft& draft) {
        const DyadChain chain{mechanism_of(draft, goals), true};
        if (!kinematics_of(chain)->movable()) {
            return false;
        }
        const Motion whole = motion_of(chain, {chain}, {});
        const Branch& branch = whole.shown_branch();
        Interval inputs;
        for (const double input : draft.inputs) {
            inputs.include(branch.closed() ? draft.sense * input : branch.inputs.clamp(draft.sense * input));
        }
        const Motion motion = within(whole, goals.needs_crank() ? branch.inputs : inputs, coarse_trace);
        const Site& site = *require.site;
        const double least = require.min_clearance.value_or(0);
        return (!checks_obstacles ||
                Movers(motion, site).nearest(site, motion, {least, least}).gap.distance >= least) &&
               (!require.buildable || can_be_stacked(motion, site));
    };
}

bool DraftJudge::keeps_limits(const Linkage& linkage) const {
    return linkage.verdict.defect == Defect::None && misses_of(linkage, problem_.require).none() &&
           (linkage.type.transmission == Transmission::Unknown ||
            linkage.verdict.min_transmission >= goals_.limits.transmission);
}

double DraftJudge::cost_of(const Linkage& linkage) const {
    double sum = 0;
    double weights = 1e-300;
    bool is_exact = true;
    for (const LinkGoal& goal : goals_.goals) {
        const double error =
            linkage.verdict.visits[goal.row].error / (goals_.aim == Aim::Output ? 1 : goals_.unit);
        sum += goal.weight * error * error;
        weights += goal.weight;
        is_exact = is_exact && (!goal.exact || std::abs(error) < tolerance::table);
    }
    const double rates = linkage.fit ? linkage.fit->rate_error.value_or(ErrorSummary{}).rms : 0;
    return std::max(std::sqrt(sum / weights) + rates, tolerance::same_root) + (is_exact ? 0 : 1e3) +
           (linkage.verdict.defect == Defect::None ? 0 : 1e6);
}

std::optional<Linkage> DraftJudge::best_of(const std::vector<Draft>& drafts, const Mechanism* like) const {
    constexpr std::size_t at_once = 2;
    constexpr std::size_t most_tried = 8;
    // A draft's score only estimates what is measured, and with few goals measuring is cheap.
    const std::size_t least_tried = goals_.goals.size() <= 32 ? most_tried : at_once;
    std::optional<Linkage> best;
    for (std::size_t first = 0; first < std::min(drafts.size(), most_tried) &&
                                (first < least_tried || !best || cost_of(*best) > 1e3);
         first += at_once) {
        std::vector<std::optional<Linkage>> found(std::min(at_once, drafts.size() - first));
        for_each_index(
            found.size(),
            [&](std::size_t i) {
                Draft draft = drafts[first + i];
                for (std::size_t attempt = 0;
                     attempt < limit_margins.size() && !found[i] && draft.score < infinity; ++attempt) {
                    search_.settle(draft, limit_margins[attempt], options_.preview ? 2 : 48);
                    const std::optional<Linkage> linkage =
                        draft.score < infinity ? measured(draft, like) : std::nullopt;
                    found[i] = linkage && keeps_limits(*linkage) ? linkage : std::nullopt;
                }
            },
            options_.stop, found.size() > 1 ? options_.threads : 1);
        for (const std::optional<Linkage>& linkage : found) {
            best = linkage && (!best || cost_of(*linkage) < cost_of(*best)) ? linkage : best;
        }
    }
    return best;
}

std::optional<Linkage> DraftJudge::followed(const DyadChain& earlier) const {
    const std::optional<Linkage> before = problem_.measure(earlier);
    if (!before || before->verdict.defect != Defect::None) {
        return std::nullopt;
    }
    Draft draft = draft_of(earlier.mechanism, goals_, false);
    take_inputs(draft, *before, trace(*before, {.steps = 0}).resting, search_.goals());
    fit_draft(draft, search_.goals(),
              {options_.preview ? 10 : 150, 25, 192, limit_margins.front(), !options_.preview});
    if (!(draft.score < infinity)) {
        return std::nullopt;
    }
    // Under the mouse it is shown even if it breaks a limit for a moment, which its verdict then says.
    const std::optional<Linkage> settled = best_of({draft}, &earlier.mechanism);
    return settled || !options_.preview ? settled : measured(draft, &earlier.mechanism);
}

std::optional<Linkage> DraftJudge::fitted(const Mechanism& sketch) const {
    const GeneralLinkage general{sketch, std::make_shared<const GeneralKinematics>(sketch)};
    if (!general.known->movable()) {
        return std::nullopt;
    }
    Draft draft = draft_of(sketch, goals_, true);
    draft.anchors = draft.sites;
    if (const std::optional<Linkage> before = problem_.measure(general)) {
        take_inputs(draft, *before, 0, search_.goals());
    }
    const Branch& branch = general.known->branches().front();
    const double per_length = draft.topology->driver_slides() ? 1 / goals_.unit : 1;
    return best_of(search_.from_sketch(draft,
                                       {per_length * branch.inputs.low, per_length * branch.inputs.high},
                                       branch.closed()),
                   &sketch);
}

} // namespace lw
