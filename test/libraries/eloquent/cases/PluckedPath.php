<?php

namespace App\Cases;

use App\Models\Review;

class PluckedPath
{
    public function run()
    {
        return Review::all()->pluck('book.title');
    }
}
