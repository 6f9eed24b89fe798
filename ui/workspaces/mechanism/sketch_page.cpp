#include "ui/workspaces/mechanism/sketch_page.h"

#include "core/tasks/sketch/sketch_parts.h"
#include "core/tasks/sketch/sketching.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QTimer>

namespace lw {

SketchPage::SketchPage(const Sketcher& sketcher)
    : TaskPage(sketcher.document()), sketcher_(sketcher), form_(new Form(sketcher.document())) {}

QBoxLayout* SketchPage::build_with_form(const QString& name, const char* object_name,
                                        NumberTable::Source source, const QString& delete_tip) {
    QBoxLayout* buttons = build(new NumberTable(name, std::move(source)));
    table().setObjectName(object_name);
    buttons->addWidget(icon_button("delete", delete_tip, this, [this] { remove_selected(); }));
    buttons->addStretch();
    auto* column = qobject_cast<QBoxLayout*>(layout());
    column->setSpacing(0);
    column->addWidget(form_);
    column->setStretchFactor(&table(), 1);
    form_->only_if([this](const Task&) { return selected().has_value(); });
    connect(this, &TaskPage::selection_changed, this, [this] {
        refresh_form();
        // Once the form has taken its room.
        QTimer::singleShot(20, this, [this] { table().scrollTo(table().currentIndex()); });
    });
    return buttons;
}

void SketchPage::refresh() {
    table().refresh(row_count(), columns());
    if (std::exchange(rows_shown_, row_count()) < row_count() && document().in_gesture() &&
        selects_new_row()) {
        show_row(row_count() - 1);
    }
    refresh_form();
}

CanvasDimension SketchPage::dimension_of_row(std::size_t row, Vec2 at) {
    sketcher_.pause();
    show_row(row);
    const NumberTable::Source& source = table().source();
    return {at, source.value(row, 0).value_or(0),
            [set = source.set, row](double typed) { set(row, 0, typed); }};
}

void SketchPage::refresh_form() {
    form_->refresh();
    // A short table leaves more room, and the controls of a task take some.
    form_->fit_height((row_count() <= 3 ? 14 : 9) - (sketcher_.task().measured_on.empty() ? 0
                                                     : row_count() <= 3                   ? 7
                                                                                          : 3));
}

std::optional<std::size_t> SketchPage::selected() const {
    const std::optional<std::size_t> row = table().selected_row();
    return row && *row < row_count() ? row : std::nullopt;
}

void SketchPage::edit(const QString& name, const Edit& change) const {
    document().edit(name, [&](Design& design) { edit_sketch(std::get<SketchTask>(design.task), change); });
}

void SketchPage::add_name_field(
    const QString& label, const QString& field, const std::function<LinkId(std::size_t row)>& get,
    const std::function<void(Mechanism&, std::size_t row, const std::string&)>& set) {
    form_->add_text(
        label, field, [this, get](const Task&) { return qt(mechanism().link_name(get(*selected()))); },
        [this, label, set](QLineEdit& typed) {
            if (const std::optional<std::size_t> row = selected()) {
                form_->try_edit(label, [&](Task& task) {
                    edit_sketch(std::get<SketchTask>(task), [&](Mechanism& sketch) {
                        set(sketch, *row, typed.text().trimmed().toStdString());
                    });
                });
            }
            form_->refresh();
        });
}

std::vector<NumberTable::Column> SketchPage::point_columns() const {
    std::vector columns{length_column("x"), length_column("y")};
    if (!mechanism().is_planar()) {
        columns.push_back(length_column("z"));
    }
    return columns;
}

void SketchPage::place_exactly(Mechanism& sketch, Vec2 from, Vec2 to) const {
    Mechanism changed = sketch;
    move_point(changed, from, to, 0);
    if (sketch.locks.empty() || std::ranges::count(places_of(changed), to) > 0) {
        sketch = std::move(changed);
    } else {
        emit document().refused(
            tr("A locked length or angle keeps the point from going there, so it was not moved."));
    }
}

std::function<void()> SketchPage::selecting(std::size_t row) {
    return [this, row] {
        sketcher_.pause();
        show_row(row);
    };
}

FormPage::Number SketchPage::sketch_number(const std::function<std::optional<double>(const SketchTask&)>& get,
                                           const std::function<void(SketchTask&, std::optional<double>)>& set,
                                           const QString& if_empty) {
    return {[get](const Task& task) { return get(std::get<SketchTask>(task)); },
            [set](Task& task, std::optional<double> value) { set(std::get<SketchTask>(task), value); },
            if_empty};
}

std::vector<FormPage::Number>
SketchPage::range_fields(const std::function<std::optional<Interval>&(Mechanism&)>& range,
                         const std::function<Travel(const Mechanism&)>& travel, const QString& if_empty) {
    std::vector<FormPage::Number> fields;
    for (const auto end : {&Interval::low, &Interval::high}) {
        const auto get = [=](SketchTask task) {
            const std::optional<Interval>& own = range(task.mechanism);
            return own ? std::optional(readable(*own.*end, travel(task.mechanism))) : std::nullopt;
        };
        const auto set = [=](SketchTask& task, std::optional<double> typed) {
            std::optional<Interval>& own = range(task.mechanism);
            if (!typed) {
                own.reset();
                return;
            }
            const double value = from_readable(*typed, travel(task.mechanism));
            own = own.value_or(Interval{0, 0});
            own->include(value);
            *own.*end = value;
        };
        fields.push_back(sketch_number(get, set, if_empty));
    }
    return fields;
}

Handle SketchPage::point_handle(const Sketcher::Start& shown, std::size_t row, Vec2 at, const QString& tip) {
    const auto move = [at](Mechanism& mechanism, const Pointer& pointer) {
        move_point(mechanism, at, pointer.snapped(), reach_of(pointer));
    };

    return {at, tr("Move point"), tip, sketcher_.drag(shown, move), selecting(row), is_selected(row)};
}

} // namespace lw
