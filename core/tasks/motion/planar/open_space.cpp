#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/dyad_equations.h"
#include "core/tasks/motion/planar/loci.h"
#include "core/tasks/motion/planar/spaces.h"

namespace lw {
namespace {

class OpenSpace final : public DyadSpace {
public:
    OpenSpace(std::vector<Pose2> poses, std::vector<Pose2> support, double size)
        : poses_(std::move(poses)), support_(std::move(support)),
          frame_(TaskFrame::of_origins(support_, size)), equations_(poses_, frame_) {}

    PivotFreedom freedom() const override {
        return poses_.size() == 2 ? PivotFreedom::Partner : PivotFreedom::Plane;
    }

    std::vector<Dyad> members() const override {
        std::vector<Dyad> dyads;
        const auto add = [&](const std::optional<Dyad>& dyad) {
            if (dyad) {
                dyads.push_back(*dyad);
            }
        };
        // A sunflower spiral covers a disc evenly, with no symmetry for a symmetric task to trip over.
        constexpr int per_end = 36;
        const auto seed = [&](int i, double radius) {
            return radius * frame_.scale * std::sqrt((i + 0.5) / per_end) * direction(2.39996 * i);
        };
        for (int i = 0; i < per_end; ++i) {
            const Vec2 fixed = frame_.world_origin + seed(i, 3.5);
            const Vec2 moving = seed(i, 2.5);
            add(dyad_at({DyadEnd::Fixed, fixed, seed(i * 7 % per_end, 2.5)}));
            add(dyad_at({DyadEnd::Moving, moving, frame_.world_origin + seed(i * 11 % per_end, 3.5)}));
        }
        constexpr int directions = 8;
        for (int i = 0; i < directions; ++i) {
            const Vec2 normal = direction(pi * i / directions);
            add(completed(DyadEnd::Fixed, {normal.x, normal.y, 0}, {}));
            add(completed(DyadEnd::Moving, {normal.x, normal.y, 0}, frame_.world_origin));
        }
        std::erase_if(dyads, [](const Dyad& dyad) { return std::holds_alternative<PPDyad>(dyad); });
        if (const PPDyad cross_slide = cross_slide_for(support_);
            dyad_error(cross_slide, support_, 1) < tolerance::same) {
            dyads.emplace_back(cross_slide);
        }
        return dyads;
    }

    std::optional<Dyad> dyad_at(const PivotPick& pick) const override {
        return completed(pick.end, frame_.lift(pick.end, pick.point),
                         pick.partner.value_or(default_partner(pick)));
    }

    /// Keeps the fixed pivot, where a designer has a frame to bolt to, or the direction of a guide.
    std::optional<Dyad> carried(const Dyad& earlier) const override {
        const DyadRoot root = frame_.root_of(earlier);
        if (const auto* block = std::get_if<RPDyad>(&earlier)) {
            return completed(DyadEnd::Moving, root.x, block->fixed);
        }
        if (std::holds_alternative<PPDyad>(earlier)) {
            return dyad_of(root, frame_, support_, frame_.scale);
        }
        return completed(DyadEnd::Fixed, root.a, pivot(earlier, DyadEnd::Moving).value_or(Vec2{}));
    }

    void add_loci(PlanarMotionDetails& details) const override {
        if (poses_.size() == 3) {
            details.sliders.slider_circle = slider_circle(DyadEnd::Moving, poses_, frame_.scale);
            details.sliders.block_circle = slider_circle(DyadEnd::Fixed, poses_, frame_.scale);
        }
    }

private:
    std::optional<Dyad> completed(DyadEnd given, const Homogeneous<3>& point, Vec2 hint) const {
        const DyadRoot root = equations_.complete(given, point, frame_.lift(opposite(given), hint));
        return dyad_of(root, frame_, support_, frame_.scale);
    }

    /// Near the body; or beside the moving pivot's step, so that the link swings through about 60°.
    Vec2 default_partner(const PivotPick& pick) const {
        if (pick.end == DyadEnd::Fixed) {
            return {};
        }
        const Vec2 from = poses_[0].to_world(pick.point);
        const Vec2 to = poses_[1].to_world(pick.point);
        const Vec2 aside = perp(unit(to - from));
        return lerp(from, to, 0.5) +
               std::max(distance(from, to), frame_.scale) * (aside.y > 0 ? -aside : aside);
    }

    std::vector<Pose2> poses_;
    std::vector<Pose2> support_;
    TaskFrame frame_;
    DyadEquations equations_;
};

} // namespace

std::unique_ptr<DyadSpace> open_space(std::vector<Pose2> poses, std::vector<Pose2> support, double size) {
    return std::make_unique<OpenSpace>(std::move(poses), std::move(support), size);
}

} // namespace lw
