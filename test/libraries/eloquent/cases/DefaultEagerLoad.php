<?php

namespace App\Cases;

use App\Models\ShownReview;

class DefaultEagerLoad
{
    public function run()
    {
        return ShownReview::all()->map(fn ($review) => $review->book->title);
    }
}
