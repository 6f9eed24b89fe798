#include "ui/canvas/selection.h"

#include "core/drawing/outlines.h"
#include "core/io/design/design_file.h"
#include "core/tasks/task_scene.h"
#include "core/text/errors.h"
#include "core/views/scene.h"
#include "render/qt_text.h"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>

#include <numeric>

namespace lw {
namespace {

constexpr const char* items_format = "application/x-linkwright-items";

/// The box that is drawn round a selection, and its handles.
struct SelectionFrame {
    Box box;
    Vec2 turn_handle;

    SelectionFrame(const Polyline& places, double pixel)
        : box(bounds_of(places).widened(24 * pixel)), turn_handle{box.x.middle(), box.y.high + 18 * pixel} {}
};

} // namespace

Selection::Selection(Document& document) : document_(document) {
    connect(&document, &Document::kind_changed, this, [this] { set_selectable(nullptr); });
    connect(&document, &Document::replaced, this, &Selection::clear);
    connect(&document, &Document::design_changed, this, [this] {
        if (!items_.empty() && !document_.in_gesture() &&
            selectable_->places(document_.design().task).size() != count_) {
            clear();
        }
    });
}

void Selection::set_selectable(const Selectable* selectable) {
    clear();
    selectable_ = selectable;
}

bool Selection::is_possible() const {
    return selectable_ != nullptr && task_traits(document_.design().task).space == Space::Planar;
}

void Selection::clear() {
    items_.clear();
    emit changed();
}

void Selection::set_items(Selectable::Items items) {
    items_ = std::move(items);
    count_ = selectable_->places(document_.design().task).size();
    if (!items_.empty()) {
        selectable_->hold_still();
    }
    emit changed();
}

Polyline Selection::selected_places() const {
    const Polyline all = items_.empty() || !is_possible() ? Polyline{} : selectable_->places(shown());
    Polyline places;
    for (const std::size_t item : items_) {
        if (item < all.size()) {
            places.push_back(all[item]);
        }
    }
    return places;
}

void Selection::select_all() {
    clear();
    select_in({{-infinity, infinity}, {-infinity, infinity}}, false);
}

void Selection::select_in(const Box& box, bool toggles) {
    if (!is_possible()) {
        return;
    }
    const Polyline places = selectable_->places(shown());
    Selectable::Items items;
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (box.contains(places[i]) != (toggles && std::ranges::binary_search(items_, i))) {
            items.push_back(i);
        }
    }
    set_items(std::move(items));
}

/// Each step starts afresh from the task as it was, and one that cannot be made leaves the last.
Move Selection::moving(const std::function<Similarity(const Pointer&)>& map_for) const {
    return [this, start = std::make_shared<const Task>(shown()), items = items_,
            map_for](Design& design, const Pointer& pointer) {
        Task task = *start;
        if (const std::optional<std::string> refusal =
                selectable_->transform(task, items, map_for(pointer))) {
            emit document_.refused(qt(*refusal));
        } else {
            design.task = std::move(task);
            selectable_->show_edited();
        }
    };
}

std::optional<Handle> Selection::handle_at(const Pointer& pointer, double pixels) const {
    const Polyline places = selected_places();
    if (places.size() < 2) {
        return std::nullopt;
    }
    const SelectionFrame frame(places, pointer.viewport.pixel);
    const Vec2 centre = frame.box.centre();
    if (pointer.is_near(frame.turn_handle, pixels)) {
        const auto turn = [centre](const Pointer& now) {
            return Similarity{centre, direction(now.snapped_angle(angle_of(now.at - centre) - pi / 2))};
        };
        return Handle{frame.turn_handle, tr("Turn selection"), tr("Drag to turn the selection."),
                      moving(turn)};
    }
    if (const Vec2 corner = frame.box.high(); pointer.is_near(corner, pixels)) {
        const auto scale = [centre, corner](const Pointer& now) {
            const double steps = now.snaps ? 10 : 1000;
            return Similarity{centre,
                              {std::max(std::round(steps * dot(now.at - centre, corner - centre) /
                                                   squared_norm(corner - centre)) /
                                            steps,
                                        0.1),
                               0}};
        };
        return Handle{corner, tr("Scale selection"), tr("Drag to scale the selection."), moving(scale)};
    }
    const Vec2 held = std::ranges::min(places, {}, [&](Vec2 place) { return distance(place, pointer.at); });
    if (!pointer.is_near(held, pixels)) {
        return std::nullopt;
    }
    return Handle{held, tr("Move selection"), tr("Drag to move the selection. Right-click for more."),
                  moving([held](const Pointer& now) { return Similarity{.shift = now.snapped() - held}; })};
}

void Selection::draw(Stage& stage) const {
    const Polyline places = selected_places();
    if (places.size() < 2) {
        return;
    }
    const Colour accent = stage.palette().input;
    for (std::size_t i = 0; i < places.size(); i += stride_for(places.size(), most_marked)) {
        stage.add(Circle{places[i], stage.px(10)}, stage.solid(accent.faded(0.15), accent, 1.2));
    }
    const SelectionFrame frame(places, stage.viewport().pixel);
    const Style grip = stage.solid(stage.palette().paper, accent, 1.5);
    stage.add(rounded_box({frame.box.centre()}, frame.box.size() / 2, 0), stage.pen(accent, 1, Dash::Dashed));
    stage.add_line({frame.turn_handle.x, frame.box.y.high}, frame.turn_handle, stage.pen(accent, 1));
    stage.add(Circle{frame.turn_handle, stage.px(5)}, grip);
    stage.add(rounded_box({frame.box.high()}, stage.px(4.5) * Vec2{1, 1}, 0), grip);
}

void Selection::commit(const QString& name, Task task) {
    try {
        check_task(task);
    } catch (const InputError& error) {
        emit document_.refused(tr("The design was not changed: %1.").arg(qt(error.what())));
        return;
    }
    document_.edit(name, [&](Design& design) {
        if (selectable_->places(task).size() != selectable_->places(design.task).size()) {
            design.reset_choice();
        }
        design.task = std::move(task);
    });
    selectable_->show_edited();
}

void Selection::transform(const QString& name, Similarity map) {
    if (items_.empty()) {
        return;
    }
    Task task = shown();
    map.centre = bounds_of(selected_places()).centre();
    if (const std::optional<std::string> refusal = selectable_->transform(task, items_, map)) {
        emit document_.refused(qt(*refusal));
    } else {
        commit(name, std::move(task));
    }
}

void Selection::erase() {
    Task task = shown();
    selectable_->erase(task, items_);
    clear();
    commit(tr("Delete selection"), std::move(task));
}

void Selection::copy() const {
    const Design part{.unit = document_.design().unit, .task = selectable_->extract(shown(), items_)};
    if (selectable_->places(part.task).empty()) {
        emit document_.refused(tr("Select all the joints of a link to copy it."));
        return;
    }
    auto* data = new QMimeData;
    data->setData(items_format, QByteArray::fromStdString(format_design(part)));
    QApplication::clipboard()->setMimeData(data);
    emit document_.announced(tr("The selection is on the clipboard."));
}

void Selection::insert(const QString& name, Task part, double aside) {
    constexpr int most_tries = 50;
    Task task = shown();
    const Polyline taken = selectable_->places(task);
    Selectable::Items items(selectable_->places(part).size());
    if (items.empty()) {
        emit document_.refused(tr("Select all the joints of a link to copy it."));
        return;
    }
    std::iota(items.begin(), items.end(), 0);
    const auto hides_one = [&] {
        const Polyline places = selectable_->places(part);
        return std::ranges::any_of(std::span(places).first(std::min(places.size(), most_marked)),
                                   [&](Vec2 place) { return std::ranges::count(taken, place) > 0; });
    };
    for (int tries = 0; tries < most_tries && hides_one(); ++tries) {
        selectable_->transform(part, items, {.shift = {aside, -aside}});
    }
    selectable_->append(task, part);
    commit(name, std::move(task));
    if (selectable_->places(document_.design().task).size() == taken.size() + items.size()) {
        std::iota(items.begin(), items.end(), taken.size());
        set_items(std::move(items));
    }
}

void Selection::duplicate(double aside) {
    if (!items_.empty()) {
        insert(tr("Duplicate"), selectable_->extract(shown(), items_), aside);
    }
}

bool Selection::paste(const QMimeData* clipboard, double aside) {
    if (clipboard == nullptr || !clipboard->hasFormat(items_format)) {
        return false;
    }
    try {
        Design part =
            converted(parse_design(clipboard->data(items_format).toStdString()), document_.design().unit);
        if (is_possible() && part.task.index() == document_.design().task.index()) {
            insert(tr("Paste"), std::move(part.task), aside);
        } else {
            emit document_.refused(tr("The clipboard holds a part of another kind of task."));
        }
    } catch (const InputError& error) {
        emit document_.refused(tr("The clipboard cannot be pasted: %1.").arg(qt(error.what())));
    }
    return true;
}

} // namespace lw
