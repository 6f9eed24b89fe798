#include "ui/workspaces/function/function_point_page.h"

#include "core/text/tr.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/function/function_forms.h"

#include <QBoxLayout>

namespace lw {

FunctionPointPage::FunctionPointPage(Document& document) : TaskPage(document), rates_(new QToolButton) {
    const auto get = [this](std::size_t row, int column) {
        return row < points().size() ? value(points()[row], columns()[column]) : std::nullopt;
    };
    QBoxLayout* buttons = build(new NumberTable(
        tr("Point"),
        {.value = get,
         .set = [this](std::size_t row, int column, double typed) { set(row, columns()[column], typed); },
         .clear = [this](std::size_t row, int column) { set(row, columns()[column], std::nullopt); }}));
    table().setObjectName("points");
    allow_pasting([this](std::size_t row, std::size_t count) {
        edit({}, [&](std::vector<FunctionPoint>& all) { insert_copies(all, row, count); });
    });
    rates_->setText(tr("Rates"));
    rates_->setToolTip(tr("Show the columns for dφ/dψ and d²φ/dψ²"));
    rates_->setCheckable(true);
    rates_->setAutoRaise(true);
    connect(rates_, &QToolButton::toggled, this, &FunctionPointPage::refresh);
    connect(&document, &Document::replaced, this, [this] {
        rates_->setChecked(std::any_of(points().begin(), points().end(),
                                       [](const FunctionPoint& point) { return point.rate.has_value(); }));
    });
    buttons->addWidget(icon_button("add", tr("Insert a point"), this, [this] { insert_after_selected(); }));
    buttons->addWidget(icon_button("delete", tr("Delete the point"), this, [this] { remove_selected(); }));
    buttons->addStretch();
    buttons->addWidget(rates_);
}

const FunctionTask& FunctionPointPage::task() const {
    return std::get<FunctionTask>(document().design().task);
}

const std::vector<FunctionPoint>& FunctionPointPage::points() const {
    return wanted_.points;
}

std::vector<FunctionPointPage::Column> FunctionPointPage::columns() const {
    if (rates_->isChecked()) {
        return {Column::Input, Column::Output, Column::Rate, Column::Acceleration};
    }
    if (task().linkage == Space::Spatial) {
        return {Column::Input, Column::Output, Column::Slide, Column::Weight};
    }
    return {Column::Input, Column::Output, Column::Weight};
}

void FunctionPointPage::refresh() {
    wanted_ = prescription_of(task());
    const std::array<NumberTable::Column, 6> all{{{tr("in, °"), 2},
                                                  {tr("out, °"), 2},
                                                  {tr("slide"), length_column({}).decimals - 1, true, true},
                                                  {tr("weight"), 2, true, true},
                                                  {tr("rate,\nrad/rad"), 3, true, true},
                                                  {tr("accel.,\nrad/rad²"), 3, true, true}}};
    std::vector<NumberTable::Column> shown;
    for (const Column column : columns()) {
        shown.push_back(all[static_cast<std::size_t>(column)]);
    }
    table().refresh(points().size(), shown);
}

std::optional<double> FunctionPointPage::value(const FunctionPoint& point, Column column) {
    return std::array<std::optional<double>, 6>{
        degrees(point.input), degrees(point.output), point.slide, point.weight.value_or(1),
        point.rate,           point.acceleration}[static_cast<std::size_t>(column)];
}

void FunctionPointPage::edit(const QString& name,
                             const std::function<void(std::vector<FunctionPoint>&)>& change,
                             bool changes_slides) {
    const bool had_formula = task().formula.has_value();
    document().edit(name, [&](Design& design) {
        auto& function = std::get<FunctionTask>(design.task);
        turn_into_points(function);
        if (changes_slides && function.cycloidal_slide) {
            function.points = prescription_of(function).points;
            function.cycloidal_slide.reset();
        }
        change(function.points);
    });
    if (had_formula) {
        emit document().announced(tr("The formula has been converted to points. Undo restores it."));
    }
}

void FunctionPointPage::set(std::size_t row, Column column, std::optional<double> typed) {
    if (column == Column::Weight && typed && *typed < 0) {
        emit document().refused(tr("A weight cannot be negative, so the weight was not changed."));
        return;
    }
    edit(
        tr("Edit point"),
        [&](std::vector<FunctionPoint>& all) {
            FunctionPoint& point = all[row];
            if (column <= Column::Output) {
                (column == Column::Input ? point.input : point.output) = radians(typed.value_or(0));
            } else {
                *std::array{&point.slide, &point.weight, &point.rate,
                            &point.acceleration}[static_cast<std::size_t>(column) - 2] = typed;
            }
        },
        column == Column::Slide);
}

std::optional<std::size_t> FunctionPointPage::selected() const {
    return isHidden() ? std::nullopt : table().selected_row();
}

void FunctionPointPage::move(Quantity chart, std::size_t point, Vec2 to) {
    if (point >= points().size()) {
        return;
    }
    // A slide belongs to its point's input, so on that chart a point only moves up and down.
    edit(
        tr("Move point"),
        [&](std::vector<FunctionPoint>& all) {
            if (chart == Quantity::Slide) {
                all[point].slide = to.y;
            } else {
                all[point].input = radians(to.x);
                all[point].output = radians(to.y);
            }
        },
        chart == Quantity::Slide);
}

void FunctionPointPage::weigh(std::size_t point, double factor) {
    constexpr Interval weights{1.0 / 1024, 1024};
    if (point < points().size()) {
        edit(tr("Change weight"), [&](std::vector<FunctionPoint>& all) {
            all[point].weight = weights.clamp(factor * all[point].weight.value_or(1));
        });
    }
}

void FunctionPointPage::insert(std::size_t index, const FunctionPoint& point) {
    if (points().size() >= limits::rows) {
        emit document().refused(tr("A design holds at most %1 points.").arg(limits::rows));
        return;
    }
    edit(tr("Add point"), [&](std::vector<FunctionPoint>& all) {
        all.insert(all.begin() + static_cast<std::ptrdiff_t>(index), point);
    });
    show_row(index);
}

void FunctionPointPage::add(Quantity chart, Vec2 at) {
    const double input = radians(at.x);
    const auto gap = [&](const FunctionPoint& point) { return std::abs(point.input - input); };
    const auto nearest =
        std::min_element(points().begin(), points().end(),
                         [&](const FunctionPoint& a, const FunctionPoint& b) { return gap(a) < gap(b); });
    const auto place = static_cast<std::size_t>(nearest - points().begin());
    if (chart == Quantity::Slide) {
        move(chart, place, at); // the nearest pair gets this slide
        return;
    }
    FunctionPoint point{input, radians(at.y)};
    point.slide = nearest != points().end() ? nearest->slide : std::nullopt;
    insert(nearest != points().end() && nearest->input < input ? place + 1 : place, point);
}

/// Half-way to the next point, or carrying on from the last.
void FunctionPointPage::insert_after_selected() {
    const std::vector<FunctionPoint>& all = points();
    const std::size_t index = all.empty() ? 0 : table().selected_row().value_or(all.size() - 1) + 1;
    FunctionPoint point;
    if (all.size() == 1) {
        point = {all[0].input + radians(20), all[0].output + radians(15)};
    } else if (index > 0) {
        const std::size_t second = std::min(index, all.size() - 1);
        const double along = second == index ? 0.5 : 2;
        point = {std::lerp(all[second - 1].input, all[second].input, along),
                 std::lerp(all[second - 1].output, all[second].output, along)};
    }
    insert(index, point);
}

void FunctionPointPage::remove_selected() {
    if (const std::optional<std::size_t> row = row_to_act_on()) {
        edit(tr("Delete point"), [&](std::vector<FunctionPoint>& all) { erase_at(all, *row); });
    }
}

} // namespace lw
