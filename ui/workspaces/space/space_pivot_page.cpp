#include "ui/workspaces/space/space_pivot_page.h"

#include "core/text/tr.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>

namespace lw {

namespace {

std::vector<AdjustableJoint> joints_of(const Study& study, double pixel) {
    const std::vector<SpacePose>* poses = space_poses(study.design.task);
    return poses != nullptr && !poses->empty()
               ? adjustable_joints(study.solution, poses->front().pose(),
                                   task_traits(study.design.task).sphere_radius.has_value(), pixel)
               : std::vector<AdjustableJoint>{};
}

/// What a pick must be for its joint to be seen under the pointer.
Vec3 pick_under(const Pointer& pointer, const AdjustableJoint& joint, const Design& design) {
    const Pose3 frame = joint.pick.end == DyadEnd::Fixed ? Pose3{} : space_poses(design.task)->front().pose();
    if (joint.swings_on) {
        const Sphere& sphere = *joint.swings_on;
        const Vec3 axis = pointer.direction_on(sphere, joint.shown - sphere.centre);
        const bool is_point = distance(frame.to_world(joint.pick.at), joint.shown) < 1e-9 * sphere.radius;
        return is_point ? frame.inverse().to_world(sphere.centre + sphere.radius * axis)
                        : frame.rotation.inverse()(axis);
    }
    Vec3 point = pointer.level_with(joint.shown);
    if (const auto* placed = design.chosen ? std::get_if<PlacedFourBar>(&*design.chosen) : nullptr) {
        const Vec3 eye = Projector(pointer.camera).toward_eye();
        const Vec3& normal = placed->placement.world.rotation.z;
        point = point +
                (std::abs(dot(eye, normal)) > 0.1 ? dot(joint.shown - point, normal) / dot(eye, normal) : 0) *
                    eye;
    }
    return frame.inverse().to_world(point);
}

} // namespace

const std::vector<SpacePick>& picks_of(const Task& task) {
    const auto* spherical = std::get_if<SphericalMotionTask>(&task);
    return spherical != nullptr ? spherical->picks : std::get<SpatialMotionTask>(task).picks;
}

void set_picks(Design& design, std::vector<SpacePick> picks) {
    std::stable_partition(picks.begin(), picks.end(),
                          [](const SpacePick& pick) { return pick.end == DyadEnd::Fixed; });
    auto* spherical = std::get_if<SphericalMotionTask>(&design.task);
    (spherical != nullptr ? spherical->picks : std::get<SpatialMotionTask>(design.task).picks) =
        std::move(picks);
}

SpacePivotPage::SpacePivotPage(Document& document) : TaskPage(document) {
    const auto value = [this](std::size_t row, int column) {
        return row < joints_.size() ? std::optional(joints_[row].pick.at.*coordinates[column]) : std::nullopt;
    };
    const auto set = [this, &document](std::size_t row, int column, double typed) {
        Vec3 at = joints_[row].pick.at;
        at.*coordinates[column] = typed;
        if (joints_[row].swings_on && norm(at) == 0) {
            emit document.refused(tr("The axis would be all zeros, which is not a direction. Change another "
                                     "of its numbers first."));
            return;
        }
        document.edit(tr("Edit pivot"), [&, move = mover(row)](Design& design) { move(design, at); });
    };
    const auto name = [this](std::size_t row) {
        const AdjustableJoint joint = row < joints_.size() ? joints_[row] : AdjustableJoint{};
        return (joint.pick.end == DyadEnd::Fixed ? tr("Fixed %1") : tr("Moving %1")).arg(joint.dyad + 1);
    };
    QBoxLayout* buttons = build(new NumberTable(tr("Pivot"), {value, set, name}));
    table().setObjectName("pivots");
    table().setToolTip(tr("Fixed joints are in world coordinates, moving ones in the body's."));
    auto* clear = text_button(
        tr("Clear picks"), tr("Remove the joints that you placed, so that the program proposes joints again"),
        this,
        [&document] { document.edit(tr("Clear picks"), [](Design& design) { set_picks(design, {}); }); });
    buttons->addWidget(icon_button("delete", tr("Delete the pick"), this, [this] { remove_selected(); }));
    buttons->addWidget(clear_ = clear);
    buttons->addStretch();
}

void SpacePivotPage::refresh() {
    if (document().study_is_current()) {
        joints_ = joints_of(document().study(), 1);
        const auto* details = document().study().solution.find<SpaceMotionDetails>();
        has_picks_ =
            !picks_of(document().design().task).empty() && details != nullptr && details->legs.empty();
    }
    table().refresh(joints_.size(), {{"x", 3}, {"y", 3}, {"z", 3}});
    clear_->setEnabled(has_picks_);
}

void SpacePivotPage::remove_selected() {
    const std::optional<std::size_t> row = row_to_act_on();
    const std::optional<std::size_t> pick = row ? owned_picks()[joints_[*row].dyad] : std::nullopt;
    if (pick) {
        document().edit(tr("Delete pivot"), [&](Design& design) {
            std::vector<SpacePick> picks = picks_of(design.task);
            erase_at(picks, *pick);
            set_picks(design, std::move(picks));
            design.reset_choice();
        });
    } else if (row) {
        emit document().refused(
            tr("The program proposed that pivot, so you cannot delete it. Choose another linkage instead."));
    }
}

std::array<std::optional<std::size_t>, 2> SpacePivotPage::owned_picks() const {
    const std::vector<SpacePick>& picks = picks_of(document().design().task);
    std::array<std::optional<std::size_t>, 2> owned;
    for (std::size_t round = 0; round < owned.size(); ++round) {
        double least = infinity;
        std::optional<std::pair<std::size_t, std::size_t>> match;
        for (const AdjustableJoint& joint : joints_) {
            for (std::size_t i = 0; i < picks.size(); ++i) {
                const bool is_axis = joint.swings_on && std::abs(norm(joint.pick.at) - 1) < 1e-9;
                const double gap = is_axis ? norm(cross(joint.pick.at, unit(picks[i].at)))
                                           : distance(joint.pick.at, picks[i].at);
                if (picks[i].end == joint.pick.end && !owned[joint.dyad] && owned[1 - joint.dyad] != i &&
                    gap < least) {
                    least = gap;
                    match = {joint.dyad, i};
                }
            }
        }
        if (match) {
            owned[match->first] = match->second;
        }
    }
    return owned;
}

std::function<void(Design&, const Vec3&)> SpacePivotPage::mover(std::size_t row) const {
    const std::size_t dragged = joints_[row].dyad;
    std::vector<SpacePick> picks = picks_of(document().design().task);
    std::array<std::optional<std::size_t>, 2> owned = owned_picks();
    for (const AdjustableJoint& joint : joints_) {
        if (!owned[joint.dyad]) {
            owned[joint.dyad] = picks.size();
            picks.push_back(joint.pick);
        }
    }
    return [picks, index = *owned[dragged], end = joints_[row].pick.end](Design& design, const Vec3& at) {
        std::vector<SpacePick> moved = picks;
        moved[index] = {end, at};
        set_picks(design, std::move(moved));
    };
}

void SpacePivotPage::add_handles(const View& view, std::vector<Handle>& handles) {
    const std::vector<AdjustableJoint> joints = joints_of(document().study(), view.viewport.pixel);
    for (std::size_t row = 0; row < std::min(joints.size(), joints_.size()) && view.overlays.loci; ++row) {
        const AdjustableJoint& joint = joints[row];
        const Move move = [joint, put = mover(row)](Design& design, const Pointer& pointer) {
            put(design, pick_under(pointer, joint, design));
        };
        handles.push_back({Projector(view.camera)(joint.shown), tr("Move pivot"),
                           joint.pick.end == DyadEnd::Fixed
                               ? tr("Drag the fixed joint, and its moving one follows.")
                               : tr("Drag the moving joint, shown at pose 1, and its fixed one follows."),
                           move, [this, row] { show_row(row); }, is_selected(row)});
    }
}

Tool SpacePivotPage::tool(DyadEnd end) {
    const auto place = [this, end](const Pointer& pointer) {
        const auto* details = document().study().solution.find<SpaceMotionDetails>();
        const std::vector<SpacePick> earlier = picks_of(document().design().task);
        if (details == nullptr || details->freedom == PivotFreedom::None || earlier.size() >= limits::picks) {
            emit document().refused(
                tr("Up to %1 axes can be placed, with two, three or four poses.").arg(limits::picks));
            return Move();
        }
        Move put = [end, earlier, sphere = details->sphere.value_or(Sphere{})](Design& design,
                                                                               const Pointer& at) {
            const Vec3 axis = at.direction_on(sphere, Projector(at.camera).toward_eye());
            std::vector<SpacePick> picks = earlier;
            picks.push_back({end, end == DyadEnd::Fixed
                                      ? axis
                                      : space_poses(design.task)->front().pose().rotation.inverse()(axis)});
            set_picks(design, std::move(picks));
            design.reset_choice();
        };
        document().edit(tr("Add pivot"), [&](Design& design) { put(design, pointer); });
        return put;
    };
    const bool fixed = end == DyadEnd::Fixed;
    return {.name = fixed ? tr("Add fixed axis") : tr("Add moving axis"),
            .icon = fixed ? "fixed-pivot" : "moving-pivot",
            .shortcut = fixed ? "G" : "M",
            .tip = fixed ? tr("Click on the sphere where a link should be pinned to the ground.")
                         : tr("Click on the sphere where a link should be pinned to the body, with the body "
                              "at pose 1."),
            .place = place,
            .views = Views::Space};
}

} // namespace lw
