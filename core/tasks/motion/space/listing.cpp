#include "core/tasks/motion/space/listing.h"

#include "core/math/overloaded.h"
#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/tasks/merit.h"
#include "core/tasks/miss_tally.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/motion/space/legs.h"
#include "core/tasks/motion/space/platforms.h"
#include "core/tasks/motion/space/skew_dyads.h"
#include "core/text/tr.h"

namespace lw {

namespace {

std::vector<LinkageShape> with_each_driver(const LinkageShape& shape) {
    const auto* skew = std::get_if<SkewFourBar>(&shape);
    if (skew != nullptr && skew->type != LoopType::Rccc) {
        return {shape, skew->swapped()};
    }
    return {shape};
}

} // namespace

bool Listing::same(const LinkageShape& a, const LinkageShape& b) const {
    const double within = 10 * tolerance::same_root;
    const auto same_dyad = [&](const AxisDyad& p, const AxisDyad& q) {
        return gap_between(axes_of(p), axes_of(q)) < within &&
               distance(p.fixed.point, q.fixed.point) < within * poses_.size;
    };
    const LegFrame frame{poses_.distinct.front().position, {}, poses_.size};
    return std::visit(Overloaded{[&](const SkewFourBar& p, const SkewFourBar& q) {
                                     return p.type == q.type && same_dyad(p.driver, q.driver) &&
                                            same_dyad(p.follower, q.follower);
                                 },
                                 [&](const Platform& p, const Platform& q) {
                                     return std::is_permutation(p.legs.begin(), p.legs.end(), q.legs.begin(),
                                                                [&](const Leg& r, const Leg& s) {
                                                                    return chord(frame.root_of(r),
                                                                                 frame.root_of(s)) < within;
                                                                });
                                 },
                                 [](const auto& /*p*/, const auto& /*q*/) { return false; }},
                      a, b);
}

void Listing::add(const LinkageShape& shape) {
    for (const LinkageShape& driven : with_each_driver(shape)) {
        if (std::none_of(shapes_.begin(), shapes_.end(),
                         [&](const LinkageShape& other) { return same(other, driven); })) {
            shapes_.push_back(driven);
        }
    }
}

void Listing::add_chosen(const LinkageShape& shape) {
    for (const LinkageShape& driven : with_each_driver(shape)) {
        std::erase_if(shapes_, [&](const LinkageShape& other) { return same(other, driven); });
    }
    add(shape);
    wanted_ = shape;
}

double Listing::merit_of(const Linkage& linkage) const {
    double shape = 1;
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
        // Four plain pins are worth more than a poor angle where the links line up.
        constexpr double for_bennett = 30;
        shape = shape_merit(*skew, poses_) * (skew->type == LoopType::Bennett ? for_bennett : 1);
    } else if (const auto* platform = std::get_if<Platform>(&linkage.shape)) {
        const auto on_circuit = static_cast<double>(linkage.circuit->order.size());
        shape = shape_merit(platform->legs, poses_) * margin_merit(linkage.circuit->least_margin);
        if (linkage.verdict.defect == Defect::Circuit) {
            return on_circuit + shape;
        }
    }
    return shape * usability_merit(linkage, poses_.size);
}

std::optional<LinkageShape> Listing::measure_all(Target target) {
    if (options_.chosen && options_.keep == Keep::Dimensions) {
        add_chosen(*options_.chosen);
    }
    std::vector<std::optional<Linkage>> measured(shapes_.size());
    const bool slow = poses_.distinct.size() > 50 || shapes_.size() > 8 ||
                      (shapes_.size() > 2 && std::holds_alternative<Platform>(shapes_.back()));
    for_each_index(
        shapes_.size(), [&](std::size_t i) { measured[i] = measure_any(shapes_[i], poses_); }, options_.stop,
        slow ? options_.threads : 1);
    std::vector<Linkage>& linkages = solution_.linkages;
    for (std::optional<Linkage>& linkage : measured) {
        if (linkage) {
            linkages.emplace_back(std::move(*linkage)).target = target;
        }
    }
    rank(linkages, [&](const Linkage& linkage) { return merit_of(linkage); });
    return wanted_;
}

void Listing::finish(std::size_t most) {
    measure_all(Target::Pose);
    std::vector<Linkage>& linkages = solution_.linkages;
    MissTally tally;
    tally.filter(linkages, require_, saved_in(options_), solution_.notes);
    std::size_t place = 0;
    std::erase_if(linkages,
                  [&](const Linkage& linkage) { return place++ >= most && linkage.shape != wanted_; });
    choose(solution_, wanted_);
    if (!linkages.empty() && linkages.front().verdict.defect != Defect::None && !solution_.provisional) {
        solution_.notes.push_back(tr("Every linkage that was found has a defect. Move or reorder a pose."));
    }
    tally.report(solution_);
}

} // namespace lw
