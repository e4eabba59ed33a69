<?php

namespace App\Cases;

use App\Models\Review;

class NestedEagerRelation
{
    public function run()
    {
        return Review::with('book.author')->get()->map(fn ($review) => $review->book->author->name);
    }
}
