#include "ui/workspaces/planar_motion/pivot_page.h"

#include "core/io/import/rows.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/loci.h"
#include "core/tasks/motion/pose_fit.h"
#include "core/text/tr.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>
#include <QLabel>

namespace lw {
namespace {

constexpr double catch_pixels = 6;

/// The pick that gives this dyad back, held by `end` if that is a pin. A cross slide has none.
std::optional<PivotPick> pick_for(const Dyad& dyad, DyadEnd end, const Study& study) {
    if (!pivot(dyad, end)) {
        end = opposite(end);
    }
    const std::optional<Vec2> point = pivot(dyad, end);
    if (!point) {
        return std::nullopt;
    }
    PivotPick pick{end, *point};
    const PivotFreedom freedom = study.solution.get<PlanarMotionDetails>().freedom;
    if (freedom == PivotFreedom::Partner || freedom == PivotFreedom::Family) {
        pick.partner = pivot(dyad, opposite(end));
    }
    if (freedom == PivotFreedom::Partner && !pick.partner) {
        const auto* slider = std::get_if<PRDyad>(&dyad);
        const Line guide = slider != nullptr ? slider->fixed : std::get<RPDyad>(dyad).moving;
        pick.partner = guide.origin + 100 * tolerance::far_pivot * study.solution.size * guide.normal();
    }
    return pick;
}

} // namespace

PivotPage::PivotPage(Document& document) : TaskPage(document), state_(new QLabel) {
    const auto value = [this](std::size_t row, int column) -> std::optional<double> {
        const std::optional<Vec2> point =
            row / 2 < dyads_.size() ? pivot(dyads_[row / 2].dyad, row_at(row).end) : std::nullopt;
        return point ? std::optional(coordinate(*point, column)) : std::nullopt;
    };
    const auto set = [this, &document](std::size_t row, int column, double typed) {
        Vec2 point = pivot(dyads_[row / 2].dyad, row_at(row).end).value_or(Vec2{});
        coordinate(point, column) = typed;
        document.edit(tr("Edit pivot"),
                      [&, move = mover(row_at(row))](Design& design) { move(design, point); });
    };
    const auto name = [](std::size_t row) {
        return (row_at(row).end == DyadEnd::Fixed ? tr("Fixed %1, world") : tr("Moving %1, body"))
            .arg(row / 2 + 1);
    };
    QBoxLayout* buttons = build(new NumberTable(tr("Pivot"), {value, set, name}));
    table().setObjectName("pivots");
    table().setToolTip(tr("Fixed pivots are in world coordinates, moving pivots in the body's."));
    auto* clear = text_button(
        tr("Clear picks"), tr("Remove the pivots that you placed, so that the program proposes pivots again"),
        this, [&document] {
            document.edit(tr("Clear picks"),
                          [](Design& design) { std::get<PlanarMotionTask>(design.task).picks.clear(); });
        });
    state_->setForegroundRole(QPalette::PlaceholderText);
    state_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    state_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    buttons->addWidget(icon_button("delete", tr("Delete the pick"), this, [this] { remove_selected(); }));
    buttons->addWidget(clear_ = clear);
    buttons->addWidget(state_, 1);
}

const PlanarMotionTask& PivotPage::task() const {
    return std::get<PlanarMotionTask>(document().design().task);
}

const PlanarMotionDetails* PivotPage::details() const {
    const auto* found = document().study().solution.find<PlanarMotionDetails>();
    return found != nullptr && found->freedom != PivotFreedom::None && !task().poses.empty() ? found
                                                                                             : nullptr;
}

const DyadSpace* PivotPage::space() {
    if (space_poses_ != task().poses) {
        space_poses_ = task().poses;
        const PoseSet poses(task().plain_poses());
        space_ = poses.distinct.size() < 2 ? nullptr : dyad_space_of(poses).space;
    }
    return space_ && space_->freedom() != PivotFreedom::None ? space_.get() : nullptr;
}

void PivotPage::refresh() {
    if (document().study_is_current()) {
        dyads_ = adjustable_dyads(document().study().solution);
    }
    table().refresh(2 * dyads_.size(), {length_column("x"), length_column("y")});
    clear_->setEnabled(!task().picks.empty());
    const QString picked = task().picks.empty() ? tr("proposed") : tr("%1 picked").arg(task().picks.size());
    state_->setText(details() == nullptr ? tr("no choice here") : picked);
}

PivotPick PivotPage::pick_at(DyadEnd end, const Pointer& pointer) const {
    const bool fixed = end == DyadEnd::Fixed;
    const Pose2 frame = fixed || task().poses.empty() ? Pose2{} : task().poses.front().pose;
    const PlanarMotionDetails* loci = details();
    if (loci == nullptr) {
        return {end, frame.to_body(pointer.snapped())};
    }
    std::optional<Vec2> sliding = fixed ? loci->sliders.block_point : loci->sliders.slider_point;
    if (const auto& circle = fixed ? loci->sliders.block_circle : loci->sliders.slider_circle) {
        sliding = nearest_on(*circle, frame.to_body(pointer.at));
    }
    if (sliding && pointer.is_near(frame.to_world(*sliding), catch_pixels)) {
        return {end, *sliding};
    }
    return {end, frame.to_body(loci->curves ? pointer.at : pointer.snapped())};
}

PivotPick PivotPage::settled(PivotPick pick) {
    // Poses that may move let a pivot leave their curve.
    const DyadSpace* dyads = has_tolerances(importance_of(task().poses)) ? nullptr : space();
    if (dyads != nullptr &&
        (dyads->freedom() == PivotFreedom::Curve || dyads->freedom() == PivotFreedom::Family)) {
        if (const std::optional<Dyad> dyad = dyads->dyad_at(pick)) {
            pick.point = pivot(*dyad, pick.end).value_or(pick.point);
        }
    }
    return pick;
}

bool PivotPage::store(Design& design, std::vector<PivotPick> picks) {
    const auto moving = std::stable_partition(
        picks.begin(), picks.end(), [](const PivotPick& pick) { return pick.end == DyadEnd::Fixed; });
    if (static_cast<std::size_t>(std::max(moving - picks.begin(), picks.end() - moving)) > limits::picks) {
        emit document().refused(
            tr("A design holds at most %1 fixed and %1 moving pivots.").arg(limits::picks));
        return false;
    }
    std::get<PlanarMotionTask>(design.task).picks = std::move(picks);
    return true;
}

std::function<void(Design&, Vec2)> PivotPage::mover(Row row) {
    // The others are held by their fixed pivots, as they stand now.
    std::vector<PivotPick> picks = task().picks;
    std::size_t index = 0;
    for (std::size_t i = 0; i < dyads_.size(); ++i) {
        const std::optional<PivotPick> pick =
            pick_for(dyads_[i].dyad, i == row.dyad ? row.end : DyadEnd::Fixed, document().study());
        const std::size_t place = std::min(dyads_[i].pick.value_or(picks.size()), picks.size());
        if (pick && (i == row.dyad || place == picks.size())) {
            picks.resize(std::max(picks.size(), place + 1));
            picks[place] = *pick;
        }
        index = i == row.dyad ? place : index;
    }
    return [this, picks, index](Design& design, Vec2 point) {
        std::vector<PivotPick> moved = picks;
        moved[index].point = point;
        moved[index] = settled(moved[index]);
        store(design, std::move(moved));
    };
}

void PivotPage::add_handles(const View& view, std::vector<Handle>& handles) {
    for (std::size_t row = 0; row < 2 * dyads_.size() && view.overlays.loci; ++row) {
        const DyadEnd end = row_at(row).end;
        const std::optional<Vec2> point = pivot(dyads_[row / 2].dyad, end);
        if (!point) {
            continue;
        }
        const Move move = [this, end, put = mover(row_at(row))](Design& design, const Pointer& pointer) {
            put(design, pick_at(end, pointer).point);
        };
        const bool fixed = end == DyadEnd::Fixed;
        handles.push_back({fixed ? *point : task().poses.front().pose.to_world(*point), tr("Move pivot"),
                           fixed ? tr("Drag the fixed pivot, and its moving pivot follows.")
                                 : tr("Drag the moving pivot, shown at pose 1, and its fixed pivot follows."),
                           move, [this, row] { show_row(row); }, is_selected(row)});
    }
}

void PivotPage::remove_selected() {
    const std::optional<std::size_t> row = table().selected_row();
    const std::optional<std::size_t> pick =
        row && document().study_is_current() ? dyads_[*row / 2].pick : std::nullopt;
    if (!pick) {
        emit document().refused(row ? tr("The program proposed that pivot, so you cannot delete it. Choose "
                                         "another linkage instead.")
                                    : tr("Select a pivot first."));
        return;
    }
    document().edit(tr("Delete pivot"), [&](Design& design) {
        std::vector<PivotPick>& picks = std::get<PlanarMotionTask>(design.task).picks;
        erase_at(picks, *pick);
        design.reset_choice();
    });
}

Move PivotPage::place(DyadEnd end, const Pointer& pointer) {
    if (space() == nullptr) {
        emit document().refused(
            tr("Pivots can be placed with two, three or four poses. These poses leave no choice."));
        return {};
    }
    const auto put = [this, end, earlier = task().picks](Design& design, const Pointer& at) {
        std::vector<PivotPick> picks = earlier;
        picks.push_back(settled(pick_at(end, at)));
        if (store(design, std::move(picks))) {
            design.reset_choice();
        }
    };
    document().edit(tr("Add pivot"), [&](Design& design) { put(design, pointer); });
    emit wanted();
    return put;
}

Tool PivotPage::tool(DyadEnd end) {
    const auto preview = [this, end](Stage& stage, const Pointer& pointer) {
        if (const std::optional<Dyad> dyad =
                space() != nullptr ? space()->dyad_at(pick_at(end, pointer)) : std::nullopt) {
            draw_dyad(stage, *dyad, task().poses.front().pose);
        }
    };
    const auto put = [this, end](const Pointer& pointer) { return place(end, pointer); };
    if (end == DyadEnd::Fixed) {
        return {tr("Add fixed pivot"),
                "fixed-pivot",
                "G",
                tr("Click where a link should be pinned to the ground."),
                put,
                preview};
    }
    return {tr("Add moving pivot"),
            "moving-pivot",
            "M",
            tr("Click where a link should be pinned to the body, with the body at pose 1."),
            put,
            preview};
}

std::optional<DyadEnd> PivotPage::locus_at(const Pointer& pointer) const {
    const PlanarMotionDetails* loci = details();
    if (loci == nullptr) {
        return std::nullopt;
    }
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        const bool fixed = end == DyadEnd::Fixed;
        const Pose2 frame = fixed ? Pose2{} : task().poses.front().pose;
        std::optional<Vec2> nearest;
        if (loci->curves) {
            nearest =
                nearest_on(fixed ? loci->curves->centre : loci->curves->circle, frame.to_body(pointer.at));
        } else if (const auto& circle = fixed ? loci->sliders.block_circle : loci->sliders.slider_circle) {
            nearest = nearest_on(*circle, frame.to_body(pointer.at));
        }
        if (nearest && pointer.is_near(frame.to_world(*nearest), catch_pixels)) {
            return end;
        }
    }
    return std::nullopt;
}

} // namespace lw
