<?php

namespace App\Cases;

use App\Models\ShownReview;

class DefaultEagerLoadRemoved
{
    public function run()
    {
        return ShownReview::without('book')->get()->map(fn ($review) => $review->book->title);
    }
}
