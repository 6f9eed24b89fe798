#include "core/families/dyad_chain/dyad_plan.h"
#include "core/format/numbers.h"
#include "core/math/random.h"
#include "core/mechanism/chain/resizing.h"
#include "core/report/describe.h"
#include "core/study/rework.h"

#include <algorithm>

namespace lw {
namespace {

/// The dimensions of a mechanism, and the mechanisms in which each is one of its two round neighbours.
class StockDimensions {
public:
    StockDimensions(const Mechanism& mechanism, const Stock& stock)
        : mechanism_(mechanism), step_(stock.step), spans_(link_spans(mechanism)),
          pivots_(named_points(mechanism, ground_link)),
          origin_(stock.is_hole_pitch && !pivots_.empty() ? pivots_.front().at : Vec2{}) {
        std::erase_if(spans_, [](const LinkSpan& span) { return span.link == ground_link; });
        for (const LinkSpan& span : spans_) {
            add(distance(span.from, span.to));
        }
        for (const NamedPoint& pivot : pivots_) {
            add(pivot.at.x - origin_.x);
            add(pivot.at.y - origin_.y);
        }
    }

    std::size_t count() const { return values_.size(); }

    /// `others` tells for each value whether it gets its farther neighbour.
    std::optional<Mechanism> rounded(const std::vector<bool>& others) const {
        const auto round = [&](double value) {
            const std::size_t index = index_of(value);
            const double nearer = std::round(value / step_);
            return step_ * (index < count() && others[index]
                                ? nearer + std::copysign(1.0, value / step_ - nearer)
                                : nearer);
        };
        std::vector<Polyline> points(mechanism_.link_slots());
        for (const NamedPoint& pivot : pivots_) {
            points[ground_link].push_back(origin_ +
                                          Vec2{round(pivot.at.x - origin_.x), round(pivot.at.y - origin_.y)});
        }
        for (const Link& link : mechanism_.links) {
            std::vector<double> lengths;
            for (const LinkSpan& span : spans_) {
                lengths.resize(lengths.size() + (span.link == link.id ? 1 : 0),
                               std::max(round(distance(span.from, span.to)), step_));
            }
            const std::optional<Polyline> moved =
                lengths.empty() ? points[link.id] : points_for(named_points(mechanism_, link.id), lengths);
            if (!moved) {
                return std::nullopt;
            }
            points[link.id] = *moved;
        }
        return reshaped(mechanism_, points, 4);
    }

private:
    std::size_t index_of(double value) const {
        return static_cast<std::size_t>(
            std::ranges::find_if(values_,
                                 [&](double known) { return std::abs(known - value) < 1e-6 * step_; }) -
            values_.begin());
    }

    void add(double value) {
        if (index_of(value) == count() && std::abs(value / step_ - std::round(value / step_)) > 1e-6) {
            values_.push_back(value);
        }
    }

    const Mechanism& mechanism_;
    double step_;
    std::vector<LinkSpan> spans_;
    std::vector<NamedPoint> pivots_;
    Vec2 origin_;
    std::vector<double> values_; ///< Those that are not round yet, each once.
};

/// What a linkage without a task is to keep: its first tracer, or else the far end of its output link.
Tracer kept_point(const Motion& motion) {
    const Mechanism& mechanism = motion.mechanism;
    const Joint& output = mechanism.joints[mechanism.output_joint().value_or(0)];
    Polyline points = mechanism.points_of(output.second);
    points.push_back(flat(output.point));
    return !mechanism.tracers.empty()
               ? motion.traced
               : Tracer{output.second, in_plane(std::ranges::max(points, {}, [&](Vec2 point) {
                            return distance(point, flat(output.point));
                        }))};
}

PathTask own_path(const Motion& motion) {
    constexpr int count = 24;
    PathTask path{.closed = motion.shown_branch().closed()};
    for (int i = 0; i < count; ++i) {
        const double input = motion.shown_branch().inputs.at((i + 0.5) / count);
        path.points.push_back({motion.at(input).place_of(kept_point(motion)),
                               motion.input_travel == Travel::Turn && !motion.shown_branch().takes_two_turns()
                                   ? std::optional(input)
                                   : std::nullopt});
    }
    return path;
}

/// What else the designer should know before taking it.
std::string consequences(const Linkage& before, const Linkage& after, const Study& study) {
    std::string text;
    const Unit unit = study.design.unit;
    if (after.guides()) {
        const auto angle_of = [](const Visit& visit) { return visit.shift.angle; };
        text += " " + tr("The body's angle is off by up to {}.",
                         format_angle(angle_of(std::ranges::max(after.verdict.visits, {}, angle_of)), 2));
    }
    if (before.clearance && after.clearance) {
        text += " " + tr("The clearance was {} {}, and is now {} {}.", format_number(*before.clearance, 3),
                         symbol(unit), format_number(*after.clearance, 3), symbol(unit));
    }
    if (before.task_branch().closed() && !after.task_branch().closed()) {
        text += " " + tr("The input no longer turns fully.");
    }
    return before.is_usable() && !after.is_usable()
               ? text + " " + tr("It no longer counts as usable: {}.", usability_words(after))
               : text;
}

class StockSearch {
public:
    StockSearch(const Study& study, const Mechanism& mechanism, const Stock& stock, bool has_task)
        : design_(study.design), task_(has_task ? study.parts().back().task : own_path(study.motion.value())),
          dimensions_(mechanism, stock),
          is_quick_(plan_dyads(mechanism).is_complete && mechanism.gears.empty() && !mechanism.has_stops()),
          before_(measured(mechanism)) {}

    /// All choices if they are few. Otherwise one change at a time, and then several at random.
    void run(const std::stop_token& stop) {
        const std::size_t count = dimensions_.count();
        const std::size_t budget = is_quick_ ? 1024 : 128;
        const bool tries_all = count < 16 && std::size_t{1} << count <= budget;
        Random random(18);
        others_.assign(count, false);
        for (std::size_t trial = 0;
             trial < (tries_all ? std::size_t{1} << count : budget) && before_ && !stop.stop_requested();
             ++trial) {
            std::vector<bool> others = others_;
            for (std::size_t i = 0; i < count && trial > 0; ++i) {
                const bool changes = best_ && trial <= 2 * count
                                         ? (trial - 1) % count == i
                                         : random.between(0, static_cast<double>(count)) <
                                               (best_ ? 2.5 : 0.4 * static_cast<double>(count));
                others[i] = tries_all ? (trial >> i & 1U) != 0 : others[i] != changes;
            }
            try_choice(std::move(others));
        }
    }

    const std::optional<Linkage>& before() const { return before_; }
    const std::optional<Linkage>& best() const { return best_; }

private:
    std::optional<Linkage> measured(const Mechanism& mechanism) const {
        const LinkageShape shape =
            is_quick_ ? LinkageShape(DyadChain{mechanism, true})
                      : GeneralLinkage{mechanism, std::make_shared<const GeneralKinematics>(mechanism)};
        const Solution solution = measure_on(task_, shape, design_.least_transmission(), design_.parts);
        return solution.chosen ? std::optional(solution.linkages.front()) : std::nullopt;
    }

    /// The error, made larger by what the linkage has lost.
    static double cost_of(const Linkage& linkage, const Linkage& before) {
        const auto factor = [](bool is_lost, double times) { return is_lost ? times : 1; };
        return (linkage.error.rms + 1e-12) * factor(linkage.verdict.defect != Defect::None, 1e6) *
               factor(before.task_branch().closed() && !linkage.task_branch().closed(), 1e3) *
               factor(linkage.shortfalls.missed && !before.shortfalls.missed, 1e3) *
               factor(linkage.shortfalls.under_limit && !before.shortfalls.under_limit, 2);
    }

    void try_choice(std::vector<bool> others) {
        const std::optional<Mechanism> mechanism = dimensions_.rounded(others);
        std::optional<Linkage> linkage = mechanism ? measured(*mechanism) : std::nullopt;
        if (linkage && before_ && (!best_ || cost_of(*linkage, *before_) < cost_of(*best_, *before_))) {
            best_ = std::move(linkage);
            others_ = std::move(others);
        }
    }

    const Design& design_;
    Task task_;
    StockDimensions dimensions_;
    bool is_quick_;
    std::optional<Linkage> before_;
    std::optional<Linkage> best_;
    std::vector<bool> others_;
};

} // namespace

Reworked rounded_to_stock(const Study& study, const Stock& stock, const std::stop_token& stop) {
    if (!study.motion || !study.motion->mechanism.is_planar() || !study.motion->moves() ||
        study.motion->input_travel == Travel::Time) {
        return {.outcome = tr("Only a planar linkage that one driver moves can be rounded.")};
    }
    const Motion& motion = *study.motion;
    const bool has_task = !study.linkage()->verdict.visits.empty();
    const auto* own = std::get_if<SketchTask>(&study.design.task);
    SketchTask sketch = own != nullptr ? *own : sketch_of(study, motion.resting);
    Mechanism start = sketch.mechanism;
    if (!has_task && start.tracers.empty()) {
        start.tracers = {{kept_point(motion).link,
                          motion.at(own != nullptr ? 0 : motion.resting).place_of(kept_point(motion))}};
    }
    StockSearch search(study, start, stock, has_task);
    search.run(stop);
    const std::optional<Linkage>& before = search.before();
    const std::optional<Linkage>& after = search.best();
    const std::string step = fmt::format("{} {}", format_number(stock.step), symbol(study.design.unit));
    if (!before || !after || after->verdict.defect != Defect::None ||
        (after->shortfalls.missed && !before->shortfalls.missed)) {
        return {.outcome = tr("No linkage with lengths in steps of {} was found that does the same job. "
                              "Choose a smaller step.",
                              step)};
    }
    const bool had_tracers = !sketch.mechanism.tracers.empty();
    sketch.mechanism = *mechanism_in(after->shape);
    if (own == nullptr && has_task) {
        const Motion rounded = trace(*after, {.steps = 0});
        sketch.mechanism = assembled_at(rounded.mechanism, rounded.at(after->verdict.visits.front().input));
    }
    sketch.mechanism.tracers.resize(had_tracers ? sketch.mechanism.tracers.size() : 0);

    const auto error_of = [&](const Linkage& one) {
        return one.fit ? format_error(one.error.rms)
                       : format_miss(one, one.error.rms < 1e-6 * stock.step ? 0 : one.error.rms,
                                     study.design.unit);
    };
    const std::string outcome =
        has_task ? tr("Rounded to steps of {}. The rms error was {}, and is now {}.", step, error_of(*before),
                      error_of(*after))
                 : tr("Rounded to steps of {}. The traced path has moved by {} rms.", step, error_of(*after));
    return {std::move(sketch), outcome + consequences(*before, *after, study)};
}

} // namespace lw
