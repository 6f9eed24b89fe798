#pragma once

#include "ui/charts/chart_points.h"
#include "ui/workspaces/task_page.h"

class QToolButton;

namespace lw {

/// The table of input–output pairs, and the same pairs as points on the charts. Editing one of a formula's
/// points turns the formula into points.
class FunctionPointPage final : public TaskPage, public ChartPoints {
    Q_OBJECT

public:
    explicit FunctionPointPage(Document& document);

    void refresh() override;
    void remove_selected() override;

    std::optional<std::size_t> selected() const override;
    void select(std::size_t point) override { show_row(point); }
    void move(Quantity chart, std::size_t point, Vec2 to) override;
    void add(Quantity chart, Vec2 at) override;
    void weigh(std::size_t point, double factor) override;

private:
    enum class Column { Input, Output, Slide, Weight, Rate, Acceleration };

    const FunctionTask& task() const;
    const std::vector<FunctionPoint>& points() const;
    std::vector<Column> columns() const;
    static std::optional<double> value(const FunctionPoint& point, Column column);
    void set(std::size_t row, Column column, std::optional<double> typed);
    void edit(const QString& name, const std::function<void(std::vector<FunctionPoint>&)>& change,
              bool changes_slides = false);
    void insert(std::size_t index, const FunctionPoint& point);
    void insert_after_selected();

    QToolButton* rates_;
    Prescription wanted_;
};

} // namespace lw
