#include "ui/workspaces/planar_motion/body_page.h"

#include "core/drawing/grid.h"
#include "core/text/tr.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>

namespace lw {
namespace {

struct ReadyShape {
    QString name;
    Polyline corners; ///< About one unit across.
};

std::vector<ReadyShape> ready_shapes() {
    Polyline wheel;
    for (int i = 0; i < 24; ++i) {
        wheel.push_back(0.4 * direction(radians(15 * i)));
    }
    return {{BodyPage::tr("Box"), {{-0.5, -0.25}, {0.5, -0.25}, {0.5, 0.25}, {-0.5, 0.25}}},
            {BodyPage::tr("Lid"), {{0, -0.05}, {1.5, -0.05}, {1.5, 0.05}, {0, 0.05}}},
            {BodyPage::tr("Arrow"), {{-0.3, -0.2}, {0.4, -0.2}, {0.7, 0}, {0.4, 0.2}, {-0.3, 0.2}}},
            {BodyPage::tr("Bucket"), {{0, 0.3}, {-0.1, 0}, {0.1, -0.3}, {0.9, -0.3}, {0.5, 0}, {0.3, 0.3}}},
            {BodyPage::tr("Wheel"), wheel},
            {BodyPage::tr("None"), {}}};
}

Polyline& body_of(Design& design) {
    return std::get<PlanarMotionTask>(design.task).body;
}

} // namespace

BodyPage::BodyPage(Document& document) : TaskPage(document) {
    const auto value = [this](std::size_t row, int column) {
        return row < task().body.size() ? std::optional(coordinate(task().body[row], column)) : std::nullopt;
    };
    const auto set = [&document](std::size_t row, int column, double typed) {
        document.edit(
            tr("Edit body"), [&](Design& design) { coordinate(body_of(design)[row], column) = typed; },
            Keep::Dimensions);
    };
    QBoxLayout* buttons = build(new NumberTable(tr("Corner"), {value, set}));
    table().setObjectName("body");
    allow_pasting(
        [&document](std::size_t row, std::size_t count) {
            document.edit(
                {}, [&](Design& design) { insert_copies(body_of(design), row, count); }, Keep::Dimensions);
        },
        limits::corners);
    auto* shapes = menu_button(tr("Shape…"));
    for (const ReadyShape& shape : ready_shapes()) {
        shapes->menu()->addAction(shape.name, this, [this, corners = shape.corners] { use_shape(corners); });
    }
    buttons->addWidget(icon_button("add", tr("Insert a corner"), this, [this] { add_corner(); }));
    buttons->addWidget(icon_button("delete", tr("Delete the corner"), this, [this] { remove_selected(); }));
    buttons->addStretch();
    buttons->addWidget(shapes);
}

const PlanarMotionTask& BodyPage::task() const {
    return std::get<PlanarMotionTask>(document().design().task);
}

void BodyPage::refresh() {
    table().refresh(task().body.size(), {length_column("x"), length_column("y")});
}

void BodyPage::add_handles(const View& /*view*/, std::vector<Handle>& handles) {
    // Only while its tab is open, as the corners would otherwise get in the way of the poses.
    for (std::size_t i = 0; i < task().body.size() && !isHidden() && !task().poses.empty(); ++i) {
        const Pose2 frame = task().poses.front().pose;
        const Move move = [i, frame](Design& design, const Pointer& pointer) {
            body_of(design)[i] =
                Pointer{frame.to_body(pointer.at), pointer.viewport, pointer.snaps}.snapped();
        };
        handles.push_back({frame.to_world(task().body[i]), tr("Edit body"),
                           tr("Drag to move this corner of the body."), move, [this, i] { show_row(i); },
                           is_selected(i)});
    }
}

void BodyPage::use_shape(Polyline unit_shape) {
    const double size = round_step_above(0.6 * document().study().solution.size);
    for (Vec2& corner : unit_shape) {
        corner = size * corner;
    }
    document().edit(
        tr("Set body shape"), [&](Design& design) { body_of(design) = unit_shape; }, Keep::Dimensions);
}

void BodyPage::add_corner() {
    const std::size_t count = task().body.size();
    if (count < 2) {
        use_shape(ready_shapes().front().corners);
        return;
    }
    if (count >= limits::corners) {
        emit document().refused(tr("A body has at most %1 corners.").arg(limits::corners));
        return;
    }
    const std::size_t after = table().selected_row().value_or(count - 1);
    document().edit(
        tr("Add corner"),
        [&](Design& design) {
            Polyline& body = body_of(design);
            body.insert(body.begin() + static_cast<std::ptrdiff_t>(after) + 1,
                        lerp(body[after], body[(after + 1) % count], 0.5));
        },
        Keep::Dimensions);
    table().select_row(after + 1);
}

void BodyPage::remove_selected() {
    remove_row(
        tr("Delete corner"), [](Design& design, std::size_t row) { erase_at(body_of(design), row); },
        Keep::Dimensions);
}

} // namespace lw
