<?php

namespace App\Cases;

use App\Models\Author;

class BladeCountInQuery
{
    public function run()
    {
        $rows = Author::with('books')->get();
        return view('BladeCountInQuery', compact('rows'))->render();
    }
}
