<?php

namespace App\Cases;

use App\Models\Book;

class BladeEach
{
    public function run()
    {
        $rows = Book::all();
        return view('BladeEach', compact('rows'))->render();
    }
}
