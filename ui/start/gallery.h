#pragma once

#include "core/model/design.h"

#include <QFutureWatcher>
#include <QListWidget>

namespace lw {

/// The examples, with pictures that are solved and painted in the background when it is first shown.
class Gallery : public QListWidget {
    Q_OBJECT

public:
    Gallery();
    ~Gallery() override;

signals:
    void picked(const lw::Design& design);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void paint_pictures();

    std::vector<Design> designs_;
    QFutureWatcher<QImage> painting_;
};

} // namespace lw
